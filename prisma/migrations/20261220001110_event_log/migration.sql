CREATE TABLE plant_events (
  id uuid PRIMARY KEY,
  position bigserial NOT NULL,
  device_id uuid NOT NULL,
  device_name text NOT NULL,
  site_id uuid NOT NULL,
  site_name text NOT NULL,
  time_zone text NOT NULL,
  simulated boolean NOT NULL,
  kind text NOT NULL,
  source text,
  from_state text,
  to_state text,
  at timestamptz(3) NOT NULL,
  after_gap boolean NOT NULL,
  unchanged_at timestamptz(3)
);

CREATE INDEX plant_events_at_position_idx ON plant_events (at, position);
CREATE INDEX plant_events_site_id_at_idx ON plant_events (site_id, at);
CREATE INDEX plant_events_device_id_at_idx ON plant_events (device_id, at);

CREATE TABLE plant_facts (
  device_id uuid PRIMARY KEY,
  model text NOT NULL,
  facts jsonb NOT NULL
);
