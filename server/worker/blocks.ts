import { ModbusException } from '@/lib/modbus/exceptions';
import type { DeviceImage } from '@/lib/readings/image';
import type { ReadBlock } from '@/lib/readings/types';
import type { BlockData } from '../modbus/codec';
import { asError, hasCode } from '../modbus/failures';

/** One lost reply spoils one block. After a second the unit is likely dead, and must not hold the wire. */
const FAILURES_IN_A_ROW = 2;

/** A block that was never asked for is left out. */
export type BlockResults = Map<ReadBlock, BlockData | Error>;

/** The controller itself said no. */
export const isRefusal = (result: unknown) => result instanceof ModbusException && !result.unreachable;

/** Throws only `wrong_model`, which spoils the blocks that were read too. */
export async function readBlocks(
  blocks: readonly ReadBlock[],
  read: (block: ReadBlock) => Promise<BlockData>,
): Promise<BlockResults> {
  const results: BlockResults = new Map();
  let failures = 0;
  for (const block of blocks) {
    try {
      results.set(block, await read(block));
      failures = 0;
    } catch (error) {
      if (hasCode(error, 'wrong_model')) throw error;
      results.set(block, asError(error));
      failures = isRefusal(error) ? 0 : failures + 1;
      if (failures >= FAILURES_IN_A_ROW) break;
    }
  }
  return results;
}

/** Puts the blocks' data into the image and spoils those that have none. Gives the number that had data. */
export function takeIn(image: DeviceImage, blocks: readonly ReadBlock[], results: BlockResults): number {
  let taken = 0;
  for (const block of blocks) {
    const result = results.get(block);
    if (result === undefined || result instanceof Error) {
      image.spoil(block, isRefusal(result) ? 'fault' : 'stale');
    } else {
      image.apply(block, result);
      taken += 1;
    }
  }
  return taken;
}
