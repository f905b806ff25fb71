-- docs/storage.md explains the format.

CREATE TABLE layouts (
  digest text PRIMARY KEY,
  model text NOT NULL,
  numbers jsonb NOT NULL,
  states jsonb NOT NULL
);

-- No key to devices: readings outlive their device.
CREATE TABLE streams (
  id serial PRIMARY KEY,
  device_id uuid NOT NULL,
  layout_digest text NOT NULL REFERENCES layouts (digest) ON DELETE RESTRICT,
  variant jsonb NOT NULL,
  interval_ms integer NOT NULL,
  max_gap_ms integer NOT NULL,
  first_at timestamptz(3) NOT NULL,
  resumed_at timestamptz(3) NOT NULL,
  UNIQUE (device_id, layout_digest, variant, interval_ms, max_gap_ms)
);

CREATE FUNCTION hour_of(at timestamptz) RETURNS timestamptz LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN date_bin('1 hour', at, timestamptz 'epoch');

-- No key to streams: checking it would cost a look-up a row.
CREATE TABLE readings (
  at timestamptz(3) NOT NULL,
  stream_id integer NOT NULL,
  counts bytea,
  misses bytea
) PARTITION BY RANGE (at);
CREATE TABLE incident_readings (LIKE readings);

-- The rows of an hour share one index entry, at 6 bytes each. A unique index would take 30.
CREATE INDEX ON readings (stream_id, hour_of(at));
CREATE INDEX ON incident_readings (stream_id, hour_of(at));

CREATE TABLE state_changes (LIKE readings, PRIMARY KEY (stream_id, at)) PARTITION BY RANGE (at);
CREATE TABLE incident_states (LIKE readings, PRIMARY KEY (stream_id, at));

CREATE TABLE minutes (
  at timestamptz(3) NOT NULL,
  last_at timestamptz(3) NOT NULL,
  stream_id integer NOT NULL,
  polls integer NOT NULL,
  counts bytea NOT NULL,
  misses bytea,
  spreads bytea NOT NULL,
  means bytea NOT NULL,
  missed bytea NOT NULL,
  late bytea NOT NULL,
  early bytea NOT NULL,
  PRIMARY KEY (stream_id, at)
) PARTITION BY RANGE (at);
CREATE TABLE hours (LIKE minutes, PRIMARY KEY (stream_id, at)) PARTITION BY RANGE (at);

CREATE TABLE retention (
  level text PRIMARY KEY,
  days integer NOT NULL,
  dropped_before timestamptz(3)
);
INSERT INTO retention (level, days) VALUES ('readings', 30), ('minutes', 90), ('hours', 3650);

-- The `size` bytes of a slot (from 0), as bits. Each bit set in the tags before its own stands for two bytes to skip.
CREATE FUNCTION slot_bits(counts bytea, slots integer, slot integer, size integer) RETURNS varbit
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN ('x' || encode(substring(
  counts,
  1 + (slots + 3) / 4 + 2 * (
    bit_count(substring(counts, 1, slot / 4)) + bit_count((get_byte(counts, slot / 4) & ((1 << (slot % 4 * 2)) - 1))::bit(8))
  )::integer,
  size
), 'hex'))::varbit;

-- The count in a slot, or NULL where the reading was not good.
CREATE FUNCTION slot_count(counts bytea, misses bytea, slots integer, slot integer, unsigned boolean) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN counts IS NULL OR get_bit(misses, slot) = 1 THEN NULL
  WHEN length(counts) = 0 THEN 0
  WHEN get_bit(counts, slot * 2) = 0 THEN 0
  WHEN get_bit(counts, slot * 2 + 1) = 0 THEN slot_bits(counts, slots, slot, 2)::bit(16)::bigint
  WHEN unsigned THEN slot_bits(counts, slots, slot, 4)::bit(32)::bigint
  ELSE slot_bits(counts, slots, slot, 4)::bit(32)::integer
END;

-- Makes the partition that starts on a UTC day, counted from 1970. Attaching, unlike PARTITION OF, waits for no reader.
CREATE FUNCTION add_history_partition(parent text, day integer, days integer) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  child text := parent || to_char(timestamp 'epoch' + make_interval(days => day), '"_"YYYYMMDD');
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('history_partitions'));
  IF EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = child) THEN RETURN; END IF;
  EXECUTE format('CREATE TABLE %I (LIKE %I INCLUDING ALL)', child, parent);
  EXECUTE format(
    'ALTER TABLE %I ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
    parent, child, to_timestamp(day * 86400.0), to_timestamp((day + days) * 86400.0)
  );
END
$$;

-- Writers queue behind a drop that waits for a long reader, so it soon gives up.
CREATE FUNCTION drop_history_partition(child text, of_level text, ends_at timestamptz) RETURNS void LANGUAGE plpgsql
SET lock_timeout = '1s' AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('history_partitions'));
  EXECUTE format('DROP TABLE IF EXISTS %I', child);
  UPDATE retention SET dropped_before = greatest(dropped_before, ends_at) WHERE level = of_level;
END
$$;

CREATE VIEW stream_slots AS
SELECT streams.id AS stream_id, device_id, part, jsonb_array_length(list) AS slots, n::integer - 1 AS slot,
  entry ->> 'key' AS point, entry ->> 'unit' AS unit, (entry ->> 'scale')::numeric AS scale,
  entry ? 'unsigned' AS unsigned, entry -> 'codes' AS codes
FROM streams
JOIN layouts ON digest = layout_digest
CROSS JOIN LATERAL (VALUES ('numbers', numbers), ('states', states)) AS parts (part, list)
CROSS JOIN jsonb_array_elements(list) WITH ORDINALITY AS entries (entry, n);

-- For Grafana and the like. Its columns are permanent; the tables behind it are not.
CREATE VIEW history AS
SELECT level, at AS time, device_id, point, unit,
  (low * scale)::float8 AS min,
  ((low + spread * share / 65535.0) * scale)::float8 AS mean,
  ((low + spread) * scale)::float8 AS max,
  CASE WHEN low IS NULL THEN 0 ELSE polls END::integer AS polls,
  codes ->> low::text AS code
FROM stream_slots AS s
CROSS JOIN LATERAL (
  SELECT level, at, slot_count(counts, misses, slots, slot, unsigned) AS low, 0 AS spread, 0 AS share, 1 AS polls
  FROM (
    SELECT 'readings' AS level, * FROM (
      SELECT * FROM readings WHERE stream_id = s.stream_id AND part = 'numbers'
      UNION SELECT * FROM incident_readings WHERE stream_id = s.stream_id AND part = 'numbers'
    ) AS polls
    UNION ALL SELECT 'changes', * FROM state_changes WHERE stream_id = s.stream_id AND part = 'states'
  ) AS rows
  UNION ALL
  SELECT level, at, slot_count(counts, misses, slots, slot, unsigned), slot_count(spreads, NULL, slots, slot, true),
    slot_count(means, NULL, slots, slot, true), polls - slot_count(missed, NULL, slots, slot, true)
  FROM (SELECT 'minutes' AS level, * FROM minutes UNION ALL SELECT 'hours', * FROM hours) AS rollups
  WHERE stream_id = s.stream_id AND part = 'numbers'
) AS stored;
