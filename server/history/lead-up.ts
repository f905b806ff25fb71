// A wide outage begins incidents at hundreds of sites at once, so their earlier polls become rows only when written.
import type { Entry, LeadUp, Row, RowEntry, Stream } from './entries';
import { rewind } from './look-back';
import { pack } from './packing';
import { DAY_MS, floorTo } from './time';

function* rowsOf(stream: Stream, { from, storedUntil, undo, counts: latest }: LeadUp): Generator<RowEntry> {
  const counts = latest.slice();
  const size = stream.layout.numbers.length;
  const [numbers, states] = [counts.subarray(0, size), counts.subarray(size)];
  const polls: { numbers: Row; states: Row }[] = [];
  for (const [at, highestChanged] of rewind(undo, counts)) {
    if (at <= storedUntil) break;
    const same = highestChanged < size ? polls.at(-1)?.states : undefined;
    polls.push({ numbers: { at, ...pack(numbers) }, states: { ...(same ?? pack(states)), at } });
    if (at <= from) break;
  }
  let before: Row | undefined;
  for (const { numbers, states } of polls.reverse()) {
    const isSame = before?.counts === states.counts && before.misses === states.misses;
    if (!before || !isSame || floorTo(before.at, DAY_MS) !== floorTo(states.at, DAY_MS)) {
      yield { stream, table: 'incident_states', row: states };
    }
    yield { stream, table: 'incident_readings', row: numbers };
    before = states;
  }
}

/** In order, with each lead-up replaced by its rows, in groups of about `size`. */
export function* inRows(entries: Entry[], size: number): Generator<RowEntry[]> {
  let group: RowEntry[] = [];
  for (const entry of entries) {
    if (entry.table === 'lead-up') group.push(...rowsOf(entry.stream, entry.row));
    else group.push(entry);
    if (group.length < size) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}
