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
  max_gap_ms integer NOT NULL
);

CREATE UNIQUE INDEX streams_device_id_layout_digest_max_gap_ms_key ON streams (device_id, layout_digest, max_gap_ms);

-- No key to streams: checking it would cost a look-up a row.
CREATE TABLE readings (
  at timestamptz(3) NOT NULL,
  stream_id integer NOT NULL,
  zeros varbit NOT NULL,
  counts integer[] NOT NULL,
  PRIMARY KEY (stream_id, at)
) PARTITION BY RANGE (at);

CREATE TABLE state_changes (
  at timestamptz(3) NOT NULL,
  stream_id integer NOT NULL,
  zeros varbit NOT NULL,
  counts integer[] NOT NULL,
  PRIMARY KEY (stream_id, at)
) PARTITION BY RANGE (at);

-- The count in a slot (from 0) of a row, or NULL where the reading was not good.
CREATE FUNCTION slot_count(zeros varbit, counts integer[], slot integer, unsigned boolean) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN get_bit(zeros, slot) = 1 THEN 0
  WHEN unsigned THEN counts[slot + 1] & 4294967295
  ELSE counts[slot + 1]
END;

-- Makes the partitions of one UTC day, counted from 1970. Attaching, unlike PARTITION OF, waits for no reader.
CREATE FUNCTION add_history_day(day integer) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  parent text;
  child text;
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('add_history_day'));
  FOREACH parent IN ARRAY ARRAY['readings', 'state_changes'] LOOP
    child := parent || to_char(timestamp 'epoch' + make_interval(days => day), '"_"YYYYMMDD');
    CONTINUE WHEN EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = child);
    EXECUTE format('CREATE TABLE %I (LIKE %I INCLUDING ALL)', child, parent);
    EXECUTE format(
      'ALTER TABLE %I ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
      parent, child, to_timestamp(day * 86400.0), to_timestamp((day + 1) * 86400.0)
    );
  END LOOP;
END
$$;
