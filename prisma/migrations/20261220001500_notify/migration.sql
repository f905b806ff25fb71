CREATE TABLE channels (
  id uuid PRIMARY KEY,
  type text NOT NULL,
  name text NOT NULL,
  enabled boolean NOT NULL,
  routing jsonb NOT NULL,
  config jsonb NOT NULL,
  secrets jsonb NOT NULL,
  destination text,
  failures integer NOT NULL DEFAULT 0,
  failing_since timestamptz(3),
  last_error text,
  last_sent_at timestamptz(3),
  paused_until timestamptz(3),
  leased_by uuid,
  leased_until timestamptz(3)
);

CREATE TABLE deliveries (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  serial bigserial NOT NULL,
  channel_id uuid NOT NULL REFERENCES channels ON DELETE CASCADE,
  key text NOT NULL,
  thread text NOT NULL,
  alarm_id uuid,
  urgent boolean NOT NULL,
  time_zone text,
  content jsonb NOT NULL,
  attachment jsonb,
  status text NOT NULL DEFAULT 'pending',
  reason text,
  created_at timestamptz(3) NOT NULL,
  due_at timestamptz(3) NOT NULL,
  first_tried_at timestamptz(3),
  tries integer NOT NULL DEFAULT 0,
  reached text[] NOT NULL DEFAULT '{}'
);

CREATE UNIQUE INDEX deliveries_serial_key ON deliveries (serial);
CREATE UNIQUE INDEX deliveries_channel_id_key_key ON deliveries (channel_id, key);
CREATE INDEX deliveries_alarm_id_idx ON deliveries (alarm_id);
CREATE INDEX deliveries_next ON deliveries (channel_id, urgent DESC, tries, serial) WHERE status = 'pending';
-- Pending too, but spelt apart: just after a flood, the planner would take one of the others and scan the backlog.
CREATE INDEX deliveries_thread ON deliveries (channel_id, thread, serial)
  WHERE status NOT IN ('sent', 'failed', 'skipped');
CREATE INDEX deliveries_due ON deliveries (channel_id, due_at) WHERE status = 'pending';
CREATE INDEX deliveries_failed ON deliveries (channel_id) WHERE status = 'failed';

CREATE TABLE delivery_attempts (
  id bigserial PRIMARY KEY,
  delivery_id uuid NOT NULL REFERENCES deliveries ON DELETE CASCADE,
  at timestamptz(3) NOT NULL,
  duration_ms integer NOT NULL,
  error text,
  batch_size integer NOT NULL
);

CREATE INDEX delivery_attempts_delivery_id_id_idx ON delivery_attempts (delivery_id, id);
CREATE INDEX delivery_attempts_at_idx ON delivery_attempts (at);

CREATE TABLE heartbeat (
  id integer PRIMARY KEY CHECK (id = 1),
  sealed_url text NOT NULL,
  destination text NOT NULL,
  interval_seconds integer NOT NULL,
  due_at timestamptz(3) NOT NULL,
  last_sent_at timestamptz(3),
  last_error text
);
