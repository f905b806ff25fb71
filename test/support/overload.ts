import { onTestFinished, vi } from 'vitest';
import * as pacing from '@/server/pacing';

/** Until the test ends, the process takes its polls to be behind. */
export function fallBehind() {
  const spy = vi.spyOn(pacing, 'arePollsBehind').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
}
