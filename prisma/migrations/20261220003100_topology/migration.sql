CREATE TABLE site_wirings (
  site_id uuid PRIMARY KEY REFERENCES sites (id) ON DELETE CASCADE,
  wiring jsonb NOT NULL
);
