import { sift } from '@/lib/alarms/junk';
import { judge } from '@/lib/alarms/lifecycle';
import { labelOf } from '@/lib/profiles/names';
import type { Readings } from '@/lib/readings/types';
import type { DeviceSnapshot } from '../worker/types';
import type { Ledger } from './ledger';

/** Follows one controller's own alarm bits. */
export class ControllerWatch {
  private judged: Readings | undefined;
  private doubted: string[] = [];

  constructor(private readonly ledger: Ledger) {}

  poll({ device, readings, at }: DeviceSnapshot, changed: readonly number[]): void {
    const { ledger } = this;
    const continues = this.judged === readings && this.doubted.length === 0;
    if (continues && changed.length === 0) return;
    this.judged = readings;
    const transitions = judge(readings, continues ? changed : 'all', ledger.pointsOn('controller'));
    if (continues && transitions.length === 0) return;

    const { accepted, doubted } = sift(readings, transitions, this.doubted);
    this.doubted = doubted;
    for (const transition of accepted) {
      if (transition.type === 'clear') {
        ledger.clear(transition.key, at, transition.reason);
        continue;
      }
      const { key: point, advice, severity, summarises } = transition.rule;
      const label = labelOf(transition.rule, device.pointNames);
      const id = ledger.raise(device, { origin: 'controller', point, label, advice, severity }, at);
      // A summary names no cause, so it is not what came first.
      if (id && !summarises) ledger.joinCascade(id, point, at);
    }
  }
}
