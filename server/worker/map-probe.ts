import { ModbusException } from '@/lib/modbus/exceptions';
import type { AddressRange, Profile, Table } from '@/lib/profiles/types';
import { pollPlan } from '@/lib/readings/plan';
import type { ReadBlock } from '@/lib/readings/types';
import type { Connection, Target } from '../modbus/connection';
import { hasCode, UnitSilent } from '../modbus/failures';

const SHORTEST_WAIT_MS = 250;
const WAIT_IN_REPLY_TIMES = 4;

/** The addresses that a model answers for. */
export interface MapShape {
  name: string;
  readable: readonly AddressRange[];
}

type Answer = 'present' | 'absent' | 'unclear';

const includes = (ranges: readonly AddressRange[], table: Table, address: number) =>
  ranges.some((range) => range.table === table && address >= range.first && address <= range.last);

/** Whether `model` answers for every address that `other` ends on. */
export const reachesAsFar = (model: MapShape, other: MapShape) =>
  other.readable.every(({ table, last }) => includes(model.readable, table, last));

/** Feels out which addresses a unit has, asking for each once. */
export class MapProbe {
  readonly #answers = new Map<string, Answer>();

  private constructor(
    private readonly connection: Connection,
    /** Waits only briefly, since some units ignore what they do not know. */
    readonly briefly: Target,
  ) {}

  /** Throws unless the unit answers, be it with a refusal, for the first address of `model`. */
  static async begin(connection: Connection, target: Target, model: MapShape): Promise<MapProbe> {
    const { table = 'holding', first = 0 } = model.readable[0] ?? {};
    const askedAtMs = performance.now();
    await ask(connection, target, { table, address: first, count: 1 });
    const waitMs = Math.max(SHORTEST_WAIT_MS, Math.ceil((performance.now() - askedAtMs) * WAIT_IN_REPLY_TIMES));
    return new MapProbe(connection, { ...target, timeoutMs: Math.min(target.timeoutMs, waitMs), mayIgnore: true });
  }

  /** The unit answers for the last address of each of the model's ranges. */
  async reaches(model: MapShape): Promise<boolean> {
    for (const { table, last } of model.readable) {
      if ((await this.#answerTo({ table, address: last, count: 1 })) !== 'present') return false;
    }
    return true;
  }

  /** The unit's map ends exactly where the model's does. */
  async fits(model: MapShape): Promise<boolean> {
    if (!(await this.reaches(model))) return false;
    for (const { table, last } of model.readable) {
      if (includes(model.readable, table, last + 1)) continue;
      if ((await this.#answerTo({ table, address: last + 1, count: 1 })) !== 'absent') return false;
    }
    return true;
  }

  /** More is missing than a refused block on the right model would explain. */
  async lacksMostOf(profile: Profile): Promise<boolean> {
    const { everyPoll, seldom } = pollPlan(profile);
    const blocks = [...everyPoll, ...seldom];
    let absent = 0;
    for (const block of blocks) if ((await this.#answerTo(block, 'unclear')) === 'absent') absent += 1;
    return absent > blocks.length / 2;
  }

  async #answerTo(block: ReadBlock, ifSilent: Answer = 'absent'): Promise<Answer> {
    const key = `${block.table} ${block.address} ${block.count}`;
    // Asked twice, so that one lost reply does not pass for a missing address.
    const answer = this.#answers.get(key) ?? (await this.#try(block)) ?? (await this.#try(block)) ?? ifSilent;
    this.#answers.set(key, answer);
    return answer;
  }

  async #try(block: ReadBlock): Promise<Answer | null> {
    try {
      return await ask(this.connection, this.briefly, block);
    } catch (error) {
      // The unit has just answered, so a gateway's "no answer" means that it ignored this request.
      if (error instanceof UnitSilent || hasCode(error, 'wrong_unit')) return null;
      throw error;
    }
  }
}

async function ask(connection: Connection, target: Target, block: ReadBlock): Promise<Answer> {
  try {
    await connection.read(target, block);
    return 'present';
  } catch (error) {
    if (!(error instanceof ModbusException) || error.unreachable) throw error;
    return error.saysAbsent ? 'absent' : 'unclear';
  }
}
