CREATE TABLE sites (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  time_zone text NOT NULL,
  simulated boolean NOT NULL DEFAULT false,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE devices (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL REFERENCES sites (id) ON DELETE RESTRICT,
  name text NOT NULL,
  model text NOT NULL,
  link jsonb NOT NULL,
  unit_id integer NOT NULL,
  poll_interval_ms integer NOT NULL,
  timeout_ms integer NOT NULL,
  control_enabled boolean NOT NULL DEFAULT false,
  options jsonb NOT NULL DEFAULT '{}',
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE INDEX devices_site_id_idx ON devices (site_id);
