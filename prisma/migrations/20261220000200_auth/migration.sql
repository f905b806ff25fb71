CREATE TABLE users (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  email text NOT NULL UNIQUE,
  email_verified boolean NOT NULL DEFAULT false,
  image text,
  role text NOT NULL CHECK (role IN ('viewer', 'operator', 'admin')),
  all_sites boolean NOT NULL,
  site_ids uuid[] NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);

CREATE TABLE totps (
  user_id uuid PRIMARY KEY REFERENCES users (id) ON DELETE CASCADE,
  secret text NOT NULL,
  enabled boolean NOT NULL DEFAULT false,
  last_step integer NOT NULL DEFAULT 0,
  recovery_hashes text[] NOT NULL
);

CREATE TABLE known_addresses (
  user_id uuid NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  address text NOT NULL,
  used_at timestamptz(3) NOT NULL,
  PRIMARY KEY (user_id, address)
);

CREATE TABLE invitations (
  id uuid PRIMARY KEY,
  hash text NOT NULL UNIQUE,
  email text NOT NULL UNIQUE,
  role text NOT NULL CHECK (role IN ('viewer', 'operator', 'admin')),
  all_sites boolean NOT NULL,
  site_ids uuid[] NOT NULL,
  issuer_id uuid NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  expires_at timestamptz(3) NOT NULL
);

CREATE TABLE reset_links (
  user_id uuid PRIMARY KEY REFERENCES users (id) ON DELETE CASCADE,
  hash text NOT NULL UNIQUE,
  issuer_id uuid NOT NULL,
  expires_at timestamptz(3) NOT NULL
);

CREATE TABLE sessions (
  id uuid PRIMARY KEY,
  user_id uuid NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  token text NOT NULL UNIQUE,
  ip_address text,
  user_agent text,
  expires_at timestamptz(3) NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);

CREATE INDEX sessions_user_id_idx ON sessions (user_id);

CREATE TABLE accounts (
  id uuid PRIMARY KEY,
  user_id uuid NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  provider_id text NOT NULL,
  account_id text NOT NULL,
  password text,
  access_token text,
  refresh_token text,
  id_token text,
  access_token_expires_at timestamptz(3),
  refresh_token_expires_at timestamptz(3),
  scope text,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);

CREATE INDEX accounts_user_id_idx ON accounts (user_id);

CREATE TABLE verifications (
  id uuid PRIMARY KEY,
  identifier text NOT NULL,
  value text NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL
);

CREATE INDEX verifications_identifier_idx ON verifications (identifier);

CREATE TABLE api_tokens (
  id uuid PRIMARY KEY,
  user_id uuid NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  hash text NOT NULL UNIQUE,
  name text NOT NULL,
  permissions text[] NOT NULL,
  all_sites boolean NOT NULL,
  site_ids uuid[] NOT NULL,
  expires_at timestamptz(3),
  last_used_at timestamptz(3),
  from_environment boolean NOT NULL DEFAULT false,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE INDEX api_tokens_user_id_idx ON api_tokens (user_id);

CREATE TABLE secrets (
  name text PRIMARY KEY,
  value text NOT NULL
);

CREATE FUNCTION forget_site() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE users SET site_ids = array_remove(site_ids, OLD.id) WHERE OLD.id = ANY (site_ids);
  UPDATE invitations SET site_ids = array_remove(site_ids, OLD.id) WHERE OLD.id = ANY (site_ids);
  UPDATE api_tokens SET site_ids = array_remove(site_ids, OLD.id) WHERE OLD.id = ANY (site_ids);
  RETURN NULL;
END
$$;

CREATE TRIGGER forget_site AFTER DELETE ON sites FOR EACH ROW EXECUTE FUNCTION forget_site();
