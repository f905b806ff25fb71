// Values to raw words: the inverse of decoding.
import { GenDeckError } from '../errors';
import type { NumberPoint, Point, PointValue } from '../profiles/types';
import { scaled } from './decode';

const COUNT_LIMITS: Record<NumberPoint['encoding'], readonly [lowest: number, highest: number]> = {
  u16: [0, 0xffff],
  i16: [-0x8000, 0x7fff],
  u32: [0, 0xffffffff],
  i32: [-0x80000000, 0x7fffffff],
};

const refusal = ({ key, label }: Point, reason: string) =>
  new GenDeckError('out_of_range', `${label} ${reason}.`, { field: key });

function encodeNumber(point: NumberPoint, value: number): number[] {
  const [lowest, highest] = COUNT_LIMITS[point.encoding];
  const count = Math.round(value / point.scale);
  if (!(count >= lowest && count <= highest)) {
    throw refusal(point, `must be from ${scaled(lowest, point.scale)} to ${scaled(highest, point.scale)}`);
  }
  return point.encoding.endsWith('32') ? [count & 0xffff, count >>> 16] : [count & 0xffff];
}

/**
 * The raw words for a value, low word first, or `[0]` or `[1]` for a bit. A number goes to its nearest step, and only
 * has to fit its registers: check a setting's own range and step first.
 */
export function encodePoint(point: Point, value: PointValue): number[] {
  switch (point.kind) {
    case 'bit':
      if (typeof value !== 'boolean') throw refusal(point, 'must be true or false');
      return [Number(value)];
    case 'number':
      if (typeof value !== 'number') throw refusal(point, 'must be a number');
      return encodeNumber(point, value);
    case 'code': {
      const code = point.codes.find((candidate) => candidate.value === value);
      if (!code) throw refusal(point, `must be one of ${point.codes.map((choice) => choice.value).join(', ')}`);
      return [code.raw];
    }
    case 'computed':
      throw refusal(point, `has no register of its own: set ${point.from.join(', ')}`);
  }
}
