// Nobody tells us which switch a generator feeds. Controllers that see an engine at the same time are taken to see the
// same one, until a switch has had its power while the other saw none.
import type { SourceId } from '../profiles/roles';
import type { Member, RunWatch, SiteWatch, SourceWatch } from './types';
import { shows, sourceOf, witnessOf, type Sight } from './witness';

/** Longer than two controllers can lag behind each other. */
const DISAGREEMENT_MS = 20_000;

interface Seat {
  deviceId: string;
  source: SourceId;
}

const pairOf = (...seats: Seat[]) =>
  seats
    .map(({ deviceId, source }) => `${deviceId}/${source}`)
    .sort()
    .join(' ');

export const memberOf = ({ members }: RunWatch, deviceId: string, source: SourceId) =>
  members.find((member) => member.deviceId === deviceId && member.source === source && !member.done);

export const runOf = ({ runs }: SiteWatch, deviceId: string, source: SourceId) =>
  runs.find((run) => memberOf(run, deviceId, source));

/** The controllers that still follow a run, with what each sees of it. */
export const viewsOf = (watch: SiteWatch, { members }: RunWatch) =>
  members.flatMap((member) => {
    const witness = witnessOf(watch, member.deviceId);
    const source = sourceOf(witness, member.source);
    return witness && source && !member.done ? [{ member, witness, source }] : [];
  });

/** Of several, the one that started last, which is nearest in time. */
export const runToJoin = (watch: SiteWatch, newcomer: Member) =>
  watch.runs.findLast(({ members }) =>
    members.every(
      (member) =>
        (member.deviceId !== newcomer.deviceId || (member.done && member.source === newcomer.source)) &&
        !(member.hasEngine && newcomer.hasEngine) &&
        !watch.apart.includes(pairOf(member, newcomer)),
    ),
  );

/** Called for a generator that this poll shows at rest. */
export function learnApart(watch: SiteWatch, { witness, poll }: Sight, resting: SourceWatch): void {
  if (!shows(resting.live, false, poll)) return;
  for (const { member, witness: other, source } of watch.runs.flatMap((run) => viewsOf(watch, run))) {
    // A generator may run with its breaker open, unseen by its own switch.
    const proof = other.hasEngine ? source.feeds : source.live;
    if (other === witness || !proof.value || proof.seenAt === null) continue;
    const since = Math.max(proof.since.latest, resting.restingSince ?? poll.at);
    const pair = pairOf(member, { deviceId: witness.id, source: resting.id });
    if (proof.seenAt - since < DISAGREEMENT_MS || watch.apart.includes(pair)) continue;
    watch.apart.push(pair);
    if (witness.hasEngine !== other.hasEngine) witness.behindSwitch = other.behindSwitch = false;
  }
}
