-- No keys: a mailing whose channel is gone stays, and sends what it owes once it is given another.
CREATE TABLE report_mailings (
  site_id uuid PRIMARY KEY,
  channel_id uuid NOT NULL,
  recipients text[] NOT NULL,
  next_month text NOT NULL
);
