import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { judge } from '@/lib/alarms/lifecycle';
import type { AlarmRule } from '@/lib/alarms/rules';
import type { ClearReason } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import { labelOf } from '@/lib/profiles/names';
import type { Profile } from '@/lib/profiles/types';
import type { Readings } from '@/lib/readings/types';
import type { Alarm as AlarmRow } from '../db/generated/client';
import type { DeviceSnapshot } from '../worker/types';
import { type Change, namesOf } from './changes';

interface Active {
  id: string;
  raisedAt: number;
  names: ReturnType<typeof namesOf>;
}

interface Watched {
  /** Null once the device is removed. */
  model: string | null;
  active: Map<string, Active>;
  judged?: { readings: Readings; profile: Profile };
}

/** Knows which alarms are active without asking the database, so that it keeps judging while that is away. */
export class AlarmTracker {
  private readonly devices = new Map<string, Watched>();

  constructor(private readonly store: (change: Change) => void) {}

  /** Takes up an alarm that was active when GenDeck last ran. */
  resume({ id, deviceId, model, point, raisedAt, deviceName, siteId, siteName, timeZone }: AlarmRow): void {
    const names = { deviceName, siteId, siteName, timeZone };
    this.watched(deviceId, model).active.set(point, { id, raisedAt: raisedAt.getTime(), names });
  }

  poll({ device, readings, at }: DeviceSnapshot, changed: readonly number[]): void {
    const { profile } = readings;
    const watched = this.watched(device.id, profile.modelId);
    // A poll that was under way when the device was removed, or became another model.
    if (watched.model !== profile.modelId) return;

    const continues = watched.judged?.readings === readings && watched.judged.profile === profile;
    if (!continues) watched.judged = { readings, profile };
    for (const transition of judge(readings, continues ? changed : 'all', watched.active.keys())) {
      if (transition.type === 'raise') this.raise(watched, device, transition.rule, at);
      else this.clear(watched, transition.key, transition.reason, at);
    }
  }

  /** Active alarms follow their device to a new name or site. Those that ended keep the names of their time. */
  saved(device: Device, at: number): void {
    const watched = this.watched(device.id, device.model);
    if (watched.model !== device.model) this.reset(device.id, device.model, 'reconfigured', at);
    const names = namesOf(device);
    for (const alarm of watched.active.values()) {
      if (isDeepStrictEqual(alarm.names, names)) continue;
      alarm.names = names;
      this.store({ type: 'rename', id: alarm.id, names });
    }
  }

  removed(deviceId: string, at: number): void {
    this.reset(deviceId, null, 'deviceRemoved', at);
  }

  private watched(deviceId: string, model: string | null): Watched {
    let watched = this.devices.get(deviceId);
    if (!watched) this.devices.set(deviceId, (watched = { model, active: new Map() }));
    return watched;
  }

  private reset(deviceId: string, model: string | null, reason: ClearReason, at: number): void {
    const watched = this.watched(deviceId, model);
    for (const key of watched.active.keys()) this.clear(watched, key, reason, at);
    watched.model = model;
    watched.judged = undefined;
  }

  private raise({ active }: Watched, device: Device, rule: AlarmRule, at: number): void {
    const { key, advice, severity } = rule;
    const label = labelOf(rule, device.pointNames);
    const id = randomUUID();
    const names = namesOf(device);
    const { id: deviceId, model, simulated } = device;
    active.set(key, { id, raisedAt: at, names });
    const row = { deviceId, model, simulated, ...names, point: key, label, advice, severity, raisedAt: new Date(at) };
    this.store({ type: 'raise', id, row });
  }

  private clear({ active }: Watched, key: string, reason: ClearReason, at: number): void {
    const alarm = active.get(key);
    if (!alarm) return;
    active.delete(key);
    // The clock may have stepped back meanwhile.
    this.store({ type: 'clear', id: alarm.id, at: Math.max(at, alarm.raisedAt), reason });
  }
}
