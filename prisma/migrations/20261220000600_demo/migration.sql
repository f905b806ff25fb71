CREATE TABLE demo_plants (
  key text PRIMARY KEY,
  site_id uuid,
  first_started_at timestamptz(3) NOT NULL,
  past text NOT NULL DEFAULT 'due',
  run_hours double precision NOT NULL,
  starts integer NOT NULL,
  energy_kwh double precision NOT NULL,
  fuel_percent double precision NOT NULL
);

CREATE TABLE demo_controllers (
  key text PRIMARY KEY,
  port integer NOT NULL
);
