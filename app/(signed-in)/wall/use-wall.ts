import { useEffect, useState } from 'react';
import { useSelection } from '@/components/overview/use-selection';
import { useOverview } from '@/components/queries/overview';

const TILES_A_PAGE = 12;
const TURN_EVERY_MS = 12_000;

/** Turns the pages by itself. While any site needs attention, it leaves out the pages on which none does. */
export function useWall(paused: boolean) {
  const { search, show } = useSelection();
  const [page, setPage] = useState(1);
  const answer = useOverview({ search, show, page, limit: TILES_A_PAGE });
  const { totals, matching = 0, needingAttention } = answer.query.data ?? {};
  const pages = Math.ceil((needingAttention || matching) / TILES_A_PAGE) || 1;

  // Bad news does not wait for its turn.
  const urgent = totals ? totals.byFilter.outage + totals.byCondition.noPower + totals.byCondition.notReady : 0;
  const [urgentBefore, setUrgentBefore] = useState(urgent);
  if (urgent !== urgentBefore) setUrgentBefore(urgent);
  if (page > 1 && (urgent > urgentBefore || page > pages)) setPage(1);

  const turning = !paused && !answer.stale;
  useEffect(() => {
    if (!turning) return;
    const timer = setTimeout(() => setPage((page % pages) + 1), TURN_EVERY_MS);
    return () => clearTimeout(timer);
  }, [turning, page, pages]);

  return { ...answer, pages, leftOut: Math.max(0, matching - pages * TILES_A_PAGE) };
}
