CREATE TABLE nameplates (
  device_id uuid NOT NULL,
  source text NOT NULL,
  "values" jsonb NOT NULL,
  PRIMARY KEY (device_id, source)
);

CREATE TABLE test_rules (
  site_id uuid PRIMARY KEY,
  "values" jsonb NOT NULL
);

CREATE TABLE load_bank_tests (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL,
  started_at timestamptz(3) NOT NULL,
  entry jsonb NOT NULL
);

CREATE INDEX load_bank_tests_site_id_started_at_idx ON load_bank_tests (site_id, started_at);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON load_bank_tests
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TABLE test_entries (
  id uuid PRIMARY KEY,
  position serial NOT NULL,
  record_id uuid NOT NULL,
  record_started_at timestamptz(3) NOT NULL,
  site_id uuid NOT NULL,
  kind text NOT NULL,
  effect text,
  at timestamptz(3) NOT NULL,
  user_id text,
  user_name text NOT NULL,
  text text NOT NULL,
  findings jsonb,
  CHECK (kind <> 'signOff' OR findings IS NOT NULL)
);

CREATE INDEX test_entries_record_id_idx ON test_entries (record_id);
CREATE INDEX test_entries_site_id_record_started_at_idx ON test_entries (site_id, record_started_at);
CREATE UNIQUE INDEX test_entries_one_sign_off ON test_entries (record_id) WHERE kind = 'signOff';

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON test_entries
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TABLE test_reminders (key text PRIMARY KEY);
