import type { StoredRule } from '@/lib/api/rules';
import { longestPauseMs } from '@/lib/event-log/gap';
import type { Readings } from '@/lib/readings/types';
import { adviceOf } from '@/lib/rules/cause';
import { isOutdated, judge, pointOf } from '@/lib/rules/judge';
import { alarmPointOf } from '@/lib/rules/kinds';
import type { AlarmRaiser, Cause } from '../alarms/types';
import type { DeviceSnapshot } from '../worker/types';

interface Watched {
  rule: StoredRule;
  alarmPoint: string;
  /** Since when every poll has shown it broken. */
  brokenAt?: number;
  /** Worded once each time that it breaks. */
  cause?: Cause;
}

interface WatchedDevice {
  rules: Map<string, Watched>;
  readings?: Readings;
  polledAt: number;
  nextPollBy: number;
}

/** Holds each poll against its device's rules. Which alarms are active is the raiser's to know, also after a restart. */
export class RuleWatcher {
  readonly #devices = new Map<string, WatchedDevice>();

  constructor(private readonly alarms: AlarmRaiser) {}

  watch(rule: StoredRule): void {
    if (!rule.enabled) return;
    const device = this.#devices.get(rule.deviceId) ?? { rules: new Map(), polledAt: 0, nextPollBy: 0 };
    device.rules.set(rule.id, { rule, alarmPoint: alarmPointOf(rule.id) });
    this.#devices.set(rule.deviceId, device);
  }

  /** Its alarm ends as `reconfigured`: nothing says that the trouble is over. */
  withdraw({ id, deviceId }: StoredRule, at: number): void {
    this.#devices.get(deviceId)?.rules.delete(id);
    this.alarms.clear(deviceId, alarmPointOf(id), at, 'reconfigured');
  }

  forget(deviceId: string): void {
    this.#devices.delete(deviceId);
  }

  poll(snapshot: DeviceSnapshot): void {
    const { device, contact, readings, at } = snapshot;
    const watched = this.#devices.get(device.id);
    if (!watched) return;
    const continues = readings === watched.readings && at >= watched.polledAt && at <= watched.nextPollBy;
    watched.readings = readings;
    watched.polledAt = at;
    watched.nextPollBy = at + longestPauseMs(device, contact);
    for (const each of watched.rules.values()) {
      if (!continues) each.brokenAt = undefined;
      this.#judge(each, snapshot);
    }
  }

  #judge(watched: Watched, { device, readings, plant, at }: DeviceSnapshot): void {
    const { rule, alarmPoint, brokenAt } = watched;
    const { profile } = readings;
    const point = pointOf(profile, rule.point);
    watched.brokenAt = undefined;
    if (!point || isOutdated(rule, profile)) {
      // Until a controller has said which variant it is, its units are only the default's.
      if (!point || readings.reading(rule.point).quality === 'good')
        this.alarms.clear(device.id, alarmPoint, at, 'reconfigured');
      return;
    }

    const verdict = judge(rule, readings.reading(rule.point), plant.engine);
    if (verdict === 'kept') this.alarms.clear(device.id, alarmPoint, at);
    if (verdict !== 'broken') return;
    if (brokenAt === undefined) watched.cause = undefined;
    watched.brokenAt = brokenAt ?? at;
    if (at - watched.brokenAt < rule.delaySeconds * 1000) return;
    watched.cause ??= {
      origin: 'rule',
      point: alarmPoint,
      label: rule.name,
      advice: adviceOf(rule, point, device.pointNames),
      severity: rule.severity,
    };
    this.alarms.raise(device, watched.cause, at);
  }
}
