import { useEffect, useState } from 'react';
import { clamp, type Range } from '@/components/trends/range';

const TICK_MS = 100;
export const SPEEDS = [1, 10, 60, 600];

/** Where a replay is asked to be. Each new object moves it. */
export interface Cue {
  atMs: number;
  plays: boolean;
}

export function usePlayer({ fromMs, toMs }: Range, cue: Cue) {
  const [{ atMs, plays }, setPlace] = useState(cue);
  const [speed, setSpeed] = useState(1);
  const [lastCue, setLastCue] = useState(cue);
  if (cue !== lastCue) {
    setLastCue(cue);
    setPlace(cue);
  }

  useEffect(() => {
    if (!plays) return;
    let lastMs = performance.now();
    const timer = setInterval(() => {
      const stepMs = (performance.now() - lastMs) * speed;
      lastMs = performance.now();
      setPlace((place) => ({
        atMs: Math.min(place.atMs + stepMs, toMs),
        plays: place.plays && place.atMs + stepMs < toMs,
      }));
    }, TICK_MS);
    return () => clearInterval(timer);
  }, [plays, speed, toMs]);

  return {
    atMs: clamp(atMs, fromMs, toMs),
    plays,
    speed,
    setSpeed,
    seek: (nextMs: number) => setPlace({ atMs: clamp(nextMs, fromMs, toMs), plays: false }),
    toggle: () => setPlace({ atMs: atMs >= toMs ? fromMs : atMs, plays: !plays }),
  };
}
export type Player = ReturnType<typeof usePlayer>;
