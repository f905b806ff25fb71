CREATE TABLE outages (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL,
  device_ids uuid[] NOT NULL,
  started_at timestamptz(3) NOT NULL,
  ended_at timestamptz(3),
  record jsonb NOT NULL
);

CREATE INDEX outages_site_id_started_at_idx ON outages (site_id, started_at);
CREATE INDEX outages_started_at_idx ON outages (started_at);

CREATE TABLE runs (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL,
  device_ids uuid[] NOT NULL,
  started_at timestamptz(3) NOT NULL,
  ended_at timestamptz(3),
  record jsonb NOT NULL,
  profile jsonb NOT NULL
);

CREATE INDEX runs_site_id_started_at_idx ON runs (site_id, started_at);
CREATE INDEX runs_started_at_idx ON runs (started_at);

CREATE TABLE transfers (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL,
  device_ids uuid[] NOT NULL,
  started_at timestamptz(3) NOT NULL,
  ended_at timestamptz(3),
  record jsonb NOT NULL
);

CREATE INDEX transfers_site_id_started_at_idx ON transfers (site_id, started_at);
CREATE INDEX transfers_started_at_idx ON transfers (started_at);

CREATE TABLE site_watches (
  site_id uuid PRIMARY KEY,
  state jsonb NOT NULL
);
