import { randomUUID } from 'node:crypto';
import type { Device } from '@/lib/api/fleet';
import type { SettingChange, SettingValue } from '@/lib/api/settings';
import { amountOf, sameAmount } from '@/lib/settings/compare';
import { settingPointsOf, settingValuesOf } from '@/lib/settings/describe';
import type { DeviceSnapshot } from '../worker/types';

/** A controller that answers has had its settings read within this time, with room to spare. */
const READ_WITHIN_MS = 180_000;

/** `since` is when the value was first read, in milliseconds since 1970. */
export type Kept = SettingValue & { since: number };

/** Only a command from `notBefore` on can have made it. */
export type Difference = Pick<SettingChange, 'key' | 'label' | 'group' | 'from' | 'to'> & { notBefore: number };

export interface Noticed {
  id: string;
  device: Device;
  at: number;
  settings: Kept[];
  differences: Difference[];
}

interface Known {
  model: string;
  /** A `Kept[]`. As objects, a large fleet's would be a fifth of all that each garbage collection has to visit. */
  settingsJson: string;
  /** The last poll at which every known setting was good, or 0. */
  currentAt: number;
  isCurrent: boolean;
}

/** Knows each device's last good settings without asking the database, so that it carries on while that is away. */
export class SettingsTracker {
  private readonly devices = new Map<string, Known>();

  constructor(private readonly store: (noticed: Noticed) => void) {}

  /** Takes up a device's last snapshot, against which a change made while GenDeck was stopped shows. */
  resume(deviceId: string, model: string, settings: Kept[]): Known {
    const known = {
      model,
      settingsJson: JSON.stringify(settings),
      currentAt: 0,
      isCurrent: false,
    };
    this.devices.set(deviceId, known);
    return known;
  }

  forget(deviceId: string): void {
    this.devices.delete(deviceId);
  }

  poll(snapshot: DeviceSnapshot, changed: readonly number[]): void {
    const { device, readings, at } = snapshot;
    const { profile } = readings;
    const points = settingPointsOf(profile);
    let known = this.devices.get(device.id);
    if (changed.some((index) => points.has(index))) {
      const values = settingValuesOf(readings);
      if (known?.model !== profile.modelId) {
        // A model that was chosen by mistake never answers, and must not cost the device its last settings.
        if (!values.some(({ quality }) => quality === 'good')) return;
        known = this.resume(device.id, profile.modelId, []);
      }
      this.takeIn(known, values, snapshot);
    }
    if (known?.isCurrent && known.model === profile.modelId) known.currentAt = at;
  }

  private takeIn(known: Known, values: SettingValue[], { device, at }: DeviceSnapshot): void {
    const settings: Kept[] = [];
    const differences: Difference[] = [];
    const earlier = new Map((JSON.parse(known.settingsJson) as Kept[]).map((kept) => [kept.key, kept]));
    let hasNews = false;
    for (const read of values) {
      const before = earlier.get(read.key);
      if (read.quality !== 'good') {
        if (before) settings.push({ ...before, quality: 'stale' });
      } else if (before && sameAmount(before, read)) {
        settings.push({ ...read, since: before.since });
      } else {
        hasNews = true;
        settings.push({ ...read, since: at });
        if (!before) continue;
        const { key, label, group } = read;
        const notBefore = Math.max(before.since, known.currentAt - READ_WITHIN_MS);
        differences.push({ key, label, group, from: amountOf(before), to: amountOf(read), notBefore });
      }
    }
    known.isCurrent = settings.every(({ quality }) => quality === 'good');
    if (!hasNews) return;
    known.settingsJson = JSON.stringify(settings);
    this.store({ id: randomUUID(), device, at, settings, differences });
  }
}
