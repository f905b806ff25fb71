CREATE TABLE push_keys (
  serial serial PRIMARY KEY,
  public_key text NOT NULL,
  sealed_private_key text NOT NULL
);

CREATE TABLE push_subscriptions (
  id text PRIMARY KEY,
  user_id uuid NOT NULL,
  endpoint text NOT NULL,
  p256dh text NOT NULL,
  auth text NOT NULL,
  public_key text NOT NULL
);
CREATE INDEX ON push_subscriptions (user_id);
