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
  point_names jsonb NOT NULL DEFAULT '{}',
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE INDEX devices_site_id_idx ON devices (site_id);

-- Prisma's schema cannot state an index on an expression, so these three live only here.
CREATE UNIQUE INDEX sites_name_key ON sites (lower(name));

-- The name is what confirms a command.
CREATE UNIQUE INDEX devices_name_key ON devices (site_id, lower(name));

-- A controller is known by its socket or serial port and its unit id, whatever the framing or speed.
CREATE UNIQUE INDEX devices_address_key ON devices (
  coalesce(link ->> 'path', lower(link ->> 'host') || ':' || (link ->> 'port')),
  unit_id
);
