/** A value from -1 to 1 that drifts smoothly, taking a new course each period. */
export type Noise = (nowMs: number) => number;

function scatter(seed: number, tick: number): number {
  let bits = Math.imul(seed, 0x9e3779b1) ^ tick;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) / 2 ** 31;
}

/** Noise depends on the seed and the time alone, so a run repeats however often it is read. */
export function noiseSource(seed: number): (periodMs: number) => Noise {
  let channels = 0;
  return (periodMs) => {
    const channel = seed * 1009 + ++channels;
    return (nowMs) => {
      const tick = Math.floor(nowMs / periodMs);
      const from = scatter(channel, tick);
      return from + (scatter(channel, tick + 1) - from) * (nowMs / periodMs - tick);
    };
  };
}
