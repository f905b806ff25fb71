CREATE TABLE link_claims (
  position serial PRIMARY KEY,
  device_id uuid NOT NULL,
  token integer NOT NULL,
  claimed_at timestamptz(3) NOT NULL
);

CREATE INDEX ON link_claims (device_id, position);
