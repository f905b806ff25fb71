import type { Origin } from '@/lib/alarms/kinds';
import { rulesOf } from '@/lib/alarms/rules';
import type { AlarmSettings, ClearReason } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import type { Alarm as AlarmRow } from '../db/generated/client';
import type { DeviceSnapshot } from '../worker/types';
import type { Change } from './changes';
import { ContactWatch, type Peer } from './contact-watch';
import { ControllerWatch } from './controller-watch';
import { DerivedWatch } from './derived-watch';
import { Ledger } from './ledger';
import type { AlarmRaiser, Cause } from './types';

interface Watched {
  ledger: Ledger;
  controller: ControllerWatch;
  derived: DerivedWatch;
  contact: ContactWatch;
  siteId?: string;
}

function isKnown({ readings, contact }: DeviceSnapshot, point: string): boolean {
  const rule = rulesOf(readings.profile).byKey.get(point);
  return rule ? readings.qualityAt(rule.index) === 'good' : contact.status === 'online';
}

/** Takes each poll and each edit to whatever follows that device. */
export class AlarmTracker implements AlarmRaiser {
  /** Their alarms reach nobody, so none of them can speak for a link. */
  outOfService: ReadonlySet<string> = new Set();
  private readonly devices = new Map<string, Watched>();
  private readonly sites = new Map<string, Set<Watched>>();
  private readonly settings = new Map<string, AlarmSettings>();

  constructor(
    private readonly store: (change: Change) => void,
    private readonly awaitPoll?: (deviceId: string) => void,
  ) {}

  /** Oldest first. */
  resume(row: AlarmRow, at: number): void {
    if (this.watched(row.deviceId, row.model).ledger.model !== row.model)
      this.reset(row.deviceId, row.model, 'reconfigured', at);
    this.watched(row.deviceId, row.model).ledger.resume(row);
  }

  /** The device has shown the utility on load before this process began. */
  notePosition(deviceId: string): void {
    const watched = this.devices.get(deviceId);
    if (watched) watched.derived.hasSeenPosition = true;
  }

  configure(deviceId: string, settings: AlarmSettings): void {
    this.settings.set(deviceId, settings);
    this.devices.get(deviceId)?.derived.configure(settings);
  }

  poll(snapshot: DeviceSnapshot, changed: readonly number[]): void {
    const { device, readings, at } = snapshot;
    const watched = this.watched(device.id, readings.profile.modelId);
    const { ledger, controller, derived, contact } = watched;
    // A poll that was under way when the device was removed, or became another model.
    if (ledger.model !== readings.profile.modelId) return;

    ledger.snapshot = snapshot;
    if (watched.siteId !== device.siteId) this.place(watched, device.siteId);
    controller.poll(snapshot, changed);
    derived.poll(snapshot);
    if (derived.isAlarmNear) this.awaitPoll?.(device.id);
    contact.poll(snapshot, derived.settingOf('unreachable'));
    ledger.release(at, (point) => isKnown(snapshot, point));
  }

  saved(device: Device, at: number): void {
    const { ledger } = this.watched(device.id, device.model);
    if (ledger.model !== device.model) this.reset(device.id, device.model, 'reconfigured', at);
    else ledger.rename(device);
  }

  removed(deviceId: string, at: number): void {
    this.settings.delete(deviceId);
    this.reset(deviceId, null, 'deviceRemoved', at);
    this.store({ type: 'forget', deviceId });
  }

  /** Another worker takes the device over, so its alarms stay as they are. */
  release(deviceId: string): void {
    const watched = this.devices.get(deviceId);
    if (watched) this.place(watched, undefined);
    this.devices.delete(deviceId);
    this.settings.delete(deviceId);
  }

  raise(device: Device, cause: Cause, at: number): void {
    const { ledger } = this.watched(device.id, device.model);
    if (ledger.model === device.model) ledger.raise(device, cause, at);
  }

  clear(deviceId: string, point: string, at: number, reason?: ClearReason): void {
    this.devices.get(deviceId)?.ledger.clear(point, at, reason);
  }

  activePoints(deviceId: string, origin: Origin): string[] {
    return [...(this.devices.get(deviceId)?.ledger.pointsOn(origin) ?? [])];
  }

  private watched(deviceId: string, model: string | null): Watched {
    return this.devices.get(deviceId) ?? this.watch(deviceId, model);
  }

  private watch(deviceId: string, model: string | null): Watched {
    const ledger = new Ledger(model, this.store);
    const isInService = (id: string) => !this.outOfService.has(id);
    const watched: Watched = {
      ledger,
      controller: new ControllerWatch(ledger),
      derived: new DerivedWatch(ledger, () => this.siteOf(watched).map(({ snapshot }) => snapshot)),
      contact: new ContactWatch(ledger, () =>
        isInService(deviceId) ? this.siteOf(watched).filter(({ snapshot }) => isInService(snapshot.device.id)) : [],
      ),
    };
    watched.derived.configure(this.settings.get(deviceId) ?? {});
    this.devices.set(deviceId, watched);
    return watched;
  }

  private siteOf({ siteId = '' }: Watched): Peer[] {
    return [...(this.sites.get(siteId) ?? [])].flatMap(({ ledger }) =>
      ledger.snapshot ? [{ ledger, snapshot: ledger.snapshot }] : [],
    );
  }

  private place(watched: Watched, siteId: string | undefined): void {
    this.sites.get(watched.siteId ?? '')?.delete(watched);
    watched.siteId = siteId;
    if (siteId) this.sites.set(siteId, (this.sites.get(siteId) ?? new Set<Watched>()).add(watched));
  }

  private reset(deviceId: string, model: string | null, reason: ClearReason, at: number): void {
    const watched = this.watched(deviceId, model);
    watched.ledger.endAll(reason, at);
    this.place(watched, undefined);
    this.watch(deviceId, model);
  }
}
