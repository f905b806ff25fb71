import type { DerivedSetting } from '@/lib/api/alarms';
import { urlOf } from '@/lib/api/link';
import type { DeviceSnapshot } from '../worker/types';
import type { Ledger } from './ledger';

const UNREACHABLE = 'derived.unreachable';
const LINK_DOWN = 'derived.linkDown';
export const CONTACT_POINTS = [UNREACHABLE, LINK_DOWN];

/** How much longer a silent unit waits for the others on its link to show whether they are silent too. */
const WAIT_FOR_PEERS_MS = 60_000;
/** Units that were offline are tried again at most 15 s apart, so they come back one by one. */
const RETURN_WITHIN_MS = 30_000;

export interface Peer {
  snapshot: DeviceSnapshot;
  ledger: Ledger;
}

const isAnotherModel = ({ contact }: DeviceSnapshot) => contact.problem?.code === 'wrong_model';
const isSilent = (snapshot: DeviceSnapshot) => snapshot.contact.status === 'offline' && !isAnotherModel(snapshot);

function answeredSince(snapshot: DeviceSnapshot, at: number): boolean {
  const { status, lastSeenAt } = snapshot.contact;
  return isAnotherModel(snapshot) || (status === 'online' && Date.parse(lastSeenAt ?? '') > at);
}

/** Follows whether one device answers. A dead link is one alarm, which the first of its units to notice holds. */
export class ContactWatch {
  private offlineSince: number | undefined;
  private linkWasDownAt = -Infinity;
  private wasOnline = false;

  /** `inService` gives the devices of its site that are in service, or none if this one is not. */
  constructor(
    private readonly ledger: Ledger,
    private readonly inService: () => Peer[],
  ) {}

  poll(snapshot: DeviceSnapshot, { enabled, delaySeconds }: DerivedSetting): void {
    const { contact, at } = snapshot;
    const isBack = contact.status === 'online' && !this.wasOnline;
    this.wasOnline = contact.status === 'online';
    if (isBack) {
      for (const point of CONTACT_POINTS) this.ledger.clear(point, at);
      for (const { ledger } of this.peersOf(snapshot)) ledger.clear(LINK_DOWN, at);
    }
    if (!enabled) for (const point of CONTACT_POINTS) this.ledger.clear(point, at, 'reconfigured');
    if (!enabled || contact.status !== 'offline') return void (this.offlineSince = undefined);

    this.offlineSince = Math.min(this.offlineSince ?? at, at);
    const overdueMs = at - this.offlineSince - delaySeconds * 1000;
    if (!this.ledger.isOn(UNREACHABLE)) this.judge(snapshot, this.offlineSince, overdueMs);
  }

  private judge(snapshot: DeviceSnapshot, offlineSince: number, overdueMs: number): void {
    const { device, contact, at } = snapshot;
    const raise = (point: string, label: string) => {
      const advice = contact.problem?.message ?? 'Check its power and its link.';
      this.ledger.raise(device, { origin: 'derived', point, label, advice, severity: 'trip' }, at);
    };
    if (isAnotherModel(snapshot)) {
      this.ledger.clear(LINK_DOWN, at, 'explained');
      if (overdueMs >= 0) raise(UNREACHABLE, 'Another model answers at this address');
      return;
    }

    const peers = this.peersOf(snapshot);
    if (this.ledger.isOn(LINK_DOWN) || peers.some(({ ledger }) => ledger.isOn(LINK_DOWN))) this.linkWasDownAt = at;
    if (overdueMs < 0 || Math.abs(at - this.linkWasDownAt) < RETURN_WITHIN_MS) return;

    if (peers.length > 0 && peers.every((peer) => isSilent(peer.snapshot))) {
      this.linkWasDownAt = at;
      raise(LINK_DOWN, `Link down: none of its ${peers.length + 1} devices answers`);
    } else if (
      peers.length === 0 ||
      overdueMs >= WAIT_FOR_PEERS_MS ||
      peers.some((peer) => answeredSince(peer.snapshot, offlineSince))
    ) {
      raise(UNREACHABLE, 'Device unreachable');
    }
  }

  private peersOf({ device }: DeviceSnapshot): Peer[] {
    const url = urlOf(device.link);
    return this.inService().filter(
      ({ snapshot }) => snapshot.device.id !== device.id && urlOf(snapshot.device.link) === url,
    );
  }
}
