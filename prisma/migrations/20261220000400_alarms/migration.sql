-- No keys to devices, sites or users: an alarm outlives them all.
CREATE TABLE alarms (
  id uuid PRIMARY KEY,
  device_id uuid NOT NULL,
  device_name text NOT NULL,
  model text NOT NULL,
  site_id uuid NOT NULL,
  site_name text NOT NULL,
  time_zone text NOT NULL,
  simulated boolean NOT NULL,
  point text NOT NULL,
  label text NOT NULL,
  advice text NOT NULL,
  severity text NOT NULL,
  raised_at timestamptz(3) NOT NULL,
  cleared_at timestamptz(3),
  clear_reason text,
  acknowledged_at timestamptz(3),
  acknowledged_by text,
  acknowledged_by_id text,
  note text
);

CREATE UNIQUE INDEX alarms_one_active ON alarms (device_id, point) WHERE cleared_at IS NULL;
CREATE INDEX alarms_open ON alarms (raised_at, id) WHERE cleared_at IS NULL OR acknowledged_at IS NULL;
CREATE INDEX alarms_raised_at_id_idx ON alarms (raised_at, id);
CREATE INDEX alarms_device_id_raised_at_idx ON alarms (device_id, raised_at);
CREATE INDEX alarms_site_id_raised_at_idx ON alarms (site_id, raised_at);
