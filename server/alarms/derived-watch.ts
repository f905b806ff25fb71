import { isClockWrong } from '@/lib/alarms/clock';
import { anyLive, DEFAULT_SETTINGS, type PlantAlarm, plantAlarmsOf, type Truth } from '@/lib/alarms/derived';
import type { DerivedKind } from '@/lib/alarms/kinds';
import type { AlarmSettings } from '@/lib/api/alarms';
import type { Plant } from '@/lib/api/state';
import { anyOf } from '@/lib/readings/conditions';
import { layoutOf } from '@/lib/readings/layout';
import { hasSameStanding } from '@/lib/readings/plant';
import type { DeviceSnapshot } from '../worker/types';
import { CONTACT_POINTS } from './contact-watch';
import type { Ledger } from './ledger';
import type { Cause } from './types';

const CLOCK_CHECK_MS = 30_000;
const CLOCK_WRONG: Cause = {
  origin: 'derived',
  point: 'derived.clockWrong',
  label: 'Controller clock is wrong',
  advice: 'Its exercise runs and its own log follow this clock. Set it, and check the site’s time zone.',
  severity: 'warning',
  notice: true,
};

const NOT_OF_THE_PLANT = new Set([CLOCK_WRONG.point, ...CONTACT_POINTS]);

/** Follows what one device's plant and clock show. */
export class DerivedWatch {
  hasSeenPosition = false;
  /** One of the next two polls will end an alarm's delay. */
  isAlarmNear = false;
  private settings = DEFAULT_SETTINGS;
  /** By point, since when the readings have disagreed with the alarm's state. */
  private readonly disagreeing = new Map<string, number>();
  private judged: Plant | undefined;
  private alarms: PlantAlarm[] | undefined;
  private clockCheckedAt = -Infinity;

  constructor(
    private readonly ledger: Ledger,
    private readonly neighbours: () => DeviceSnapshot[],
  ) {}

  configure(settings: AlarmSettings): void {
    this.settings = { ...DEFAULT_SETTINGS, ...settings };
    this.judged = undefined;
    this.clockCheckedAt = -Infinity;
  }

  settingOf(kind: DerivedKind) {
    return this.settings[kind];
  }

  poll(snapshot: DeviceSnapshot): void {
    const { plant, contact, readings, at } = snapshot;
    this.isAlarmNear = false;
    if (contact.status !== 'online' && this.disagreeing.size > 0) this.disagreeing.clear();
    const isNew =
      !this.judged || !hasSameStanding(plant, this.judged) || this.alarms !== plantAlarmsOf(readings.profile);
    // Whether a dead load is an alarm can depend on the neighbours.
    if (isNew || this.disagreeing.size > 0 || plant.load.live === false) this.judgePlant(snapshot);
    if (contact.status === 'online' && Math.abs(at - this.clockCheckedAt) >= CLOCK_CHECK_MS) this.judgeClock(snapshot);
  }

  private judgePlant(snapshot: DeviceSnapshot): void {
    const { device, plant, readings, at } = snapshot;
    const alarms = plantAlarmsOf(readings.profile);
    if (alarms !== this.alarms) {
      this.alarms = alarms;
      // An option of the model may have taken a source away.
      const possible = new Set(alarms.map(({ cause }) => cause.point));
      for (const point of this.ledger.pointsOn('derived')) {
        if (!possible.has(point) && !NOT_OF_THE_PLANT.has(point)) this.ledger.clear(point, at, 'reconfigured');
      }
    }
    this.judged = plant;
    this.hasSeenPosition ||= plant.sources.some(({ kind, onLoad }) => kind === 'utility' && onLoad);
    const surroundings = {
      kind: device.kind,
      hasSeenPosition: this.hasSeenPosition,
      siteHasUtility: () =>
        anyOf(this.neighbours().map((other) => other.device.kind !== 'generator' && anyLive(other.plant, 'utility'))),
    };
    for (const { kind, cause, holds } of alarms) this.follow(snapshot, kind, cause, holds(plant, surroundings));
  }

  private judgeClock(snapshot: DeviceSnapshot): void {
    const { device, readings, at } = snapshot;
    this.clockCheckedAt = at;
    const index = layoutOf(readings.profile).indexOfRole.get('controller.clock');
    if (index === undefined) return;
    const isGood = readings.qualityAt(index) === 'good';
    const truth = isGood ? isClockWrong(String(readings.valueAt(index)), device.timeZone, at) : null;
    this.follow(snapshot, 'clockWrong', CLOCK_WRONG, truth);
  }

  /** Raises after the delay, and clears at the second poll that says so: one junk reply does neither. */
  private follow({ device, at }: DeviceSnapshot, kind: DerivedKind, cause: Cause, truth: Truth): void {
    const { point } = cause;
    const { enabled, delaySeconds } = this.settings[kind];
    if (!enabled) this.ledger.clear(point, at, 'reconfigured');
    if (!enabled || truth === this.ledger.isOn(point)) return void this.disagreeing.delete(point);
    if (truth === null) return;

    const since = this.disagreeing.get(point);
    // Polls are never quite even, and one that comes a moment too soon would add a whole interval to the delay.
    const delayMs = delaySeconds * 1000;
    const leewayMs = Math.min(device.pollIntervalMs / 2, delayMs / 10);
    const leftMs = delayMs - leewayMs - (at - (since ?? at));
    const isDue = truth ? leftMs <= 0 : since !== undefined;
    if (truth && !isDue && leftMs <= 2 * device.pollIntervalMs) this.isAlarmNear = true;
    if (!isDue) return void this.disagreeing.set(point, Math.min(since ?? at, at));
    this.disagreeing.delete(point);
    if (truth) this.ledger.raise(device, cause, at);
    else this.ledger.clear(point, at);
  }
}
