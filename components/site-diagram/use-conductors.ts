import { useEffect, useState } from 'react';
import type { Group } from './network';
import { type Accords, judge, nextAccords, sightingsOf, type Witnesses } from './sightings';

/** Added to the slowest poll: the time that a controller takes to accept a change, and a push to arrive. */
const LAG_MS = 2000;

/** The state of every conductor, with the memory that tells a dispute from polls that are out of step. */
export function useConductors(groups: readonly Group[], witnesses: Witnesses) {
  const sightings = sightingsOf(groups, witnesses);
  const [accords, setAccords] = useState<Accords>(new Map());
  const intervals = [...witnesses.values()].map(({ device }) => device.achievedIntervalMs ?? device.pollIntervalMs);
  const graceMs = LAG_MS + Math.max(0, ...intervals);

  // After every render, as any push may start or end a dispute. It stores only what differs, and so comes to rest.
  useEffect(() => {
    function review() {
      const next = nextAccords(accords, sightings, performance.now(), graceMs);
      if (JSON.stringify([...next]) !== JSON.stringify([...accords])) setAccords(next);
    }
    review();
    const timer = setInterval(review, LAG_MS / 4);
    return () => clearInterval(timer);
  }, [accords, sightings, graceMs]);

  return new Map([...sightings].map(([conductor, seen]) => [conductor, judge(seen, accords.get(conductor)?.agreed)]));
}
