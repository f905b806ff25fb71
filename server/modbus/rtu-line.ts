import type { Link } from '@/lib/api/link';
import { isException, isRead, isWrite, type Message, mismatchOf, replyBytesOf } from '@/lib/modbus/message';
import { badReply, broadcastRefused, damagedReply, repliesLate, UnitSilent } from './failures';
import type { Line, Outlet } from './line';
import { RtuLedger, same } from './rtu-ledger';
import { RtuPort } from './rtu-port';

const BROADCAST = 0;
const MOST_ASKINGS = 3;
/** A doubtful reply is held for twice the usual reply time and this, to see whether the true one follows. */
const HOLD_MARGIN_MS = 50;
/** How long after its timeout a reply is waited out, before the unit is asked for one that looks the same. */
const LATE_IN_TIMEOUTS = 3;
const LONGEST_LATE_MS = 2000;
const REPLY_TIME_DECAY = 0.9;

/** A read of one register does not count, as it never had a shorter marker. */
const ranOutOfMarkers = (ledger: RtuLedger, request: Message) =>
  isRead(request) && replyBytesOf(request) > 2 && ledger.rivalOf(request) !== undefined;

/**
 * Modbus RTU, whose replies do not say which request they answer. One that could be late or a copy is held until
 * the true one would have come, and the read is repeated unless a single answer is left.
 */
export class RtuLine implements Line {
  readonly #port: RtuPort;
  readonly #unitsHeard = new Set<number | undefined>();
  #awaited: { request: Message; replies: Message[] } | null = null;
  #slowReplyMs = 0;

  constructor(
    private readonly outlet: Outlet,
    link: Link,
    private readonly ledgers: Map<number, RtuLedger>,
  ) {
    this.#port = new RtuPort(outlet, link);
  }

  async exchange(request: Message, timeoutMs: number): Promise<Message> {
    const [unitId = BROADCAST] = request;
    if (unitId === BROADCAST) throw broadcastRefused();
    const ledger = this.ledgers.get(unitId) ?? new RtuLedger();
    this.ledgers.set(unitId, ledger);
    let unproven: Message | undefined;
    for (let asking = 0; asking < (isWrite(request) ? 1 : MOST_ASKINGS); asking++) {
      if (isRead(request)) await this.#clearWay(ledger, request, timeoutMs);
      if (this.#lagsBehind(ledger, request)) throw repliesLate(this.outlet.address, unitId);
      const replies = await this.#ask(ledger, request, timeoutMs);
      if (this.#lagsBehind(ledger, request)) throw repliesLate(this.outlet.address, unitId);
      const originals = replies.filter((reply) => isWrite(request) || ledger.copyOf(request, reply) !== 'another');
      // Two blocks may well hold the same values. It takes a second asking to tell that from a copy.
      const repeated = replies.filter((reply) => unproven && same(reply, unproven));
      const [reply, rival] = originals.length > 0 ? originals : repeated;
      if (reply && !rival) {
        // If the first answer was a copy, one of the two askings is still unanswered.
        ledger.settle(request, reply);
        if (unproven && !same(reply, unproven)) ledger.owe(request);
        return reply;
      }
      unproven = replies.length === 1 ? replies[0] : undefined;
    }
    ledger.owe(request);
    throw badReply(this.outlet.address, 'it could not be told from the reply to another request');
  }

  receive(chunk: Uint8Array): void {
    for (const reply of this.#port.receive(chunk)) {
      const awaited = this.#awaited;
      if (!awaited || mismatchOf(awaited.request, reply)) this.ledgers.get(reply[0] ?? 0)?.noteStray(reply);
      else if (!awaited.replies.some((known) => same(known, reply))) awaited.replies.push(reply);
    }
  }

  end(reason: Error): void {
    this.#port.end(reason);
  }

  /** Makes sure that the unit has caught up, before it is asked for what an owed reply could pass for. */
  async #clearWay(ledger: RtuLedger, request: Message, timeoutMs: number): Promise<void> {
    if (ledger.rivalOf(request)) await this.#sendMarker(ledger, request, timeoutMs);
    await this.#port.listen(ledger.expectedUntilMs(request), () => ledger.expectedUntilMs(request) === 0);
  }

  #lagsBehind(ledger: RtuLedger, request: Message): boolean {
    return ledger.sendsStrays && ranOutOfMarkers(ledger, request);
  }

  async #sendMarker(ledger: RtuLedger, request: Message, timeoutMs: number): Promise<void> {
    const marker = ledger.markerFor(request);
    if (!marker) return;
    try {
      const replies = await this.#ask(ledger, marker, timeoutMs);
      const data = replies.find((reply) => !isException(reply));
      if (data) ledger.settle(marker, data);
    } catch (error) {
      if (!same(marker.subarray(0, 4), request.subarray(0, 4))) ledger.forgetReads();
      throw error;
    }
  }

  /** Sends once. Gives the different replies that fit, of which there is at least one. */
  async #ask(ledger: RtuLedger, request: Message, timeoutMs: number): Promise<Message[]> {
    const port = this.#port;
    const { address } = this.outlet;
    await port.awaitSilence(timeoutMs);
    const replies: Message[] = [];
    this.#awaited = { request, replies };
    try {
      const sentAtMs = port.send(request);
      await port.listen(sentAtMs + timeoutMs, () => replies.length > 0);
      const [first] = replies;
      if (!first)
        throw port.fault ? damagedReply(address, port.fault) : new UnitSilent(address, request[0] ?? 0, timeoutMs);
      this.#slowReplyMs = Math.max(performance.now() - sentAtMs, this.#slowReplyMs * REPLY_TIME_DECAY);
      const holdMs = this.#holdMs(ledger, request, first, timeoutMs);
      if (holdMs > 0) {
        await port.listen(performance.now() + holdMs);
        if (port.fault) throw damagedReply(address, port.fault);
      }
      this.#unitsHeard.add(request[0]);
      return replies;
    } catch (error) {
      ledger.owe(request, error instanceof UnitSilent ? Math.min(LATE_IN_TIMEOUTS * timeoutMs, LONGEST_LATE_MS) : 0);
      throw error;
    } finally {
      this.#awaited = null;
    }
  }

  #holdMs(ledger: RtuLedger, request: Message, reply: Message, timeoutMs: number): number {
    // An acknowledgement repeats what was written.
    if (isWrite(request) && !isException(reply)) return 0;
    // If this reply is an old one, those to the markers are right behind it.
    if (ranOutOfMarkers(ledger, request)) return 2 * timeoutMs;
    const rival = ledger.rivalOf(request);
    if (rival && !same(rival, request)) return timeoutMs;
    const doubtful = !this.#unitsHeard.has(request[0]) || ledger.mayBeLate(reply) || ledger.copyOf(request, reply);
    return doubtful ? Math.min(timeoutMs, 2 * this.#slowReplyMs + HOLD_MARGIN_MS) : 0;
  }
}
