CREATE TABLE settings_snapshots (
  id uuid PRIMARY KEY,
  position serial NOT NULL,
  device_id uuid NOT NULL,
  device_name text NOT NULL,
  site_id uuid NOT NULL,
  site_name text NOT NULL,
  time_zone text NOT NULL,
  model text NOT NULL,
  simulated boolean NOT NULL,
  taken_at timestamptz(3) NOT NULL,
  settings jsonb NOT NULL,
  changes jsonb NOT NULL
);

CREATE INDEX settings_snapshots_device_id_position_idx ON settings_snapshots (device_id, position);
