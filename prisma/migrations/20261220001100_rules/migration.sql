CREATE TABLE rules (
  id uuid PRIMARY KEY,
  device_id uuid NOT NULL,
  name text NOT NULL,
  point text NOT NULL,
  comparison text NOT NULL,
  value jsonb NOT NULL,
  deadband double precision NOT NULL,
  delay_seconds integer NOT NULL,
  during text NOT NULL,
  severity text NOT NULL,
  enabled boolean NOT NULL,
  model text NOT NULL,
  unit text,
  changed_at timestamptz(3) NOT NULL
);

CREATE INDEX rules_device_id_idx ON rules (device_id);
