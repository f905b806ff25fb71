CREATE TABLE commands (
  id uuid PRIMARY KEY,
  device_id uuid NOT NULL,
  device_name text NOT NULL,
  site_id uuid NOT NULL,
  user_id text NOT NULL,
  requested_by text NOT NULL,
  idempotency_key text,
  command text NOT NULL,
  label text NOT NULL,
  "values" jsonb NOT NULL,
  results jsonb NOT NULL,
  overtakes boolean NOT NULL,
  status text NOT NULL,
  code text,
  message text,
  gate_readings jsonb,
  requested_at timestamptz(3) NOT NULL,
  sent_at timestamptz(3),
  finished_at timestamptz(3)
);

CREATE UNIQUE INDEX commands_device_id_user_id_idempotency_key_key ON commands (device_id, user_id, idempotency_key);
CREATE INDEX commands_device_id_id_idx ON commands (device_id, id);

-- One command at a time for a device, whichever process takes the request.
CREATE UNIQUE INDEX commands_one_pending ON commands (device_id) WHERE status = 'pending' AND NOT overtakes;

CREATE TABLE lockouts (
  device_id uuid PRIMARY KEY,
  reason text NOT NULL,
  set_by text NOT NULL,
  set_at timestamptz(3) NOT NULL,
  until timestamptz(3)
);
