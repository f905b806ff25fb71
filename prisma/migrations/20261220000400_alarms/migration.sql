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
  origin text NOT NULL DEFAULT 'controller',
  notice boolean NOT NULL DEFAULT false,
  point text NOT NULL,
  label text NOT NULL,
  advice text NOT NULL,
  severity text NOT NULL,
  readings jsonb NOT NULL DEFAULT '[]',
  first_out text,
  chattering boolean NOT NULL DEFAULT false,
  repeats integer NOT NULL DEFAULT 0,
  suppressed_as text,
  suppression jsonb,
  announced boolean NOT NULL DEFAULT false,
  raised_at timestamptz(3) NOT NULL,
  cleared_at timestamptz(3),
  clear_reason text,
  acknowledged_at timestamptz(3),
  acknowledged_by text,
  acknowledged_by_id text,
  note text
);

CREATE UNIQUE INDEX alarms_one_active ON alarms (device_id, point) WHERE cleared_at IS NULL;
CREATE INDEX alarms_open ON alarms (raised_at, id)
  WHERE cleared_at IS NULL OR (acknowledged_at IS NULL AND suppressed_as IS NULL);
CREATE INDEX alarms_raised_at_id_idx ON alarms (raised_at, id);
CREATE INDEX alarms_device_id_raised_at_idx ON alarms (device_id, raised_at);
CREATE INDEX alarms_site_id_raised_at_idx ON alarms (site_id, raised_at);

CREATE TABLE alarm_suppressions (
  id uuid PRIMARY KEY,
  device_id uuid NOT NULL,
  point text,
  label text,
  by_name text NOT NULL,
  reason text NOT NULL,
  since timestamptz(3) NOT NULL,
  until timestamptz(3)
);

CREATE INDEX alarm_suppressions_device_id_idx ON alarm_suppressions (device_id);

CREATE TABLE alarm_settings (
  device_id uuid PRIMARY KEY,
  settings jsonb NOT NULL
);
