CREATE TABLE workers (
  token serial PRIMARY KEY,
  name text NOT NULL UNIQUE,
  started_at timestamptz(3) NOT NULL DEFAULT now(),
  expires_at timestamptz(3) NOT NULL,
  revoked boolean NOT NULL DEFAULT false
);

CREATE TABLE link_leases (
  device_id uuid PRIMARY KEY,
  link text NOT NULL,
  token integer NOT NULL REFERENCES workers ON DELETE CASCADE
);

CREATE TABLE link_pins (
  link text PRIMARY KEY,
  worker_name text NOT NULL,
  pinned_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE INDEX commands_pending ON commands (requested_at) WHERE status = 'pending';
