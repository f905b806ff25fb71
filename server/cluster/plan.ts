// Who polls what. Every worker works this out from the same rows, and comes to the same answer.
import type { Device } from '@/lib/api/fleet';
import { addressOf, type Link } from '@/lib/api/link';
import type { LinkLease, LinkPin, WorkerLease } from '../db/generated/client';

export interface Layout {
  devices: Device[];
  /** Oldest first. */
  pins: Pick<LinkPin, 'link' | 'workerName'>[];
  /** By token. */
  workers: Pick<WorkerLease, 'token' | 'name'>[];
  leases: LinkLease[];
}

/** Sites that share links. One process must see them all. */
interface Group {
  devices: Device[];
  links: Set<string>;
  /** Of its oldest pin. */
  workerName?: string;
  /** The worker that should have it. */
  token?: number;
}

/** Without the framing, since one socket or port is one wire. */
export const keyOf = (link: Link) => (link.type === 'serial' ? link.path : addressOf(link).toLowerCase());

export function groupsOf({ devices, pins }: Pick<Layout, 'devices' | 'pins'>): Group[] {
  const parents = new Map<string, string>();
  function rootOf(name: string) {
    let root = name;
    for (let parent = parents.get(root); parent; parent = parents.get(root)) root = parent;
    if (root !== name) parents.set(name, root);
    return root;
  }
  for (const { siteId, link } of devices) {
    const [site, wire] = [rootOf(siteId), rootOf(keyOf(link))];
    if (site !== wire) parents.set(wire, site);
  }

  const groups = new Map<string, Group>();
  for (const device of devices) {
    const root = rootOf(device.siteId);
    const group: Group = groups.get(root) ?? { devices: [], links: new Set() };
    groups.set(root, group);
    group.devices.push(device);
    group.links.add(keyOf(device.link));
  }
  for (const { link, workerName } of pins) {
    const group = groups.get(rootOf(link));
    if (group) group.workerName ??= workerName;
  }
  return [...groups.values()];
}

/** On another machine, a path or a plant network's address may lead to another controller. */
export function obstacleTo(link: Link, { workerName }: Group, pins: Layout['pins']) {
  const pin = pins.find((each) => each.link === keyOf(link));
  if (!pin) return link.type === 'serial' ? 'needs_pin' : null;
  return pin.workerName === workerName ? null : 'pin_conflict';
}

function mainHolderOf({ devices }: Group, holders: Map<string, number>): number | undefined {
  const counts = new Map<number, number>();
  for (const { id } of devices) {
    const token = holders.get(id);
    if (token !== undefined) counts.set(token, (counts.get(token) ?? 0) + 1);
  }
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0];
}

/** Each move leaves a gap in the record, so a group stays where it is unless moving it evens the load. */
export function plan(layout: Layout): Group[] {
  const groups = groupsOf(layout).sort((one, other) => other.devices.length - one.devices.length);
  const holders = new Map(layout.leases.map(({ deviceId, token }) => [deviceId, token]));
  const loads = layout.workers.map(({ token, name }) => ({ token, name, devices: 0 }));
  const loadOf = (wanted: number | undefined) => loads.find(({ token }) => token === wanted);
  const lightest = () => loads.toSorted((one, other) => one.devices - other.devices)[0];

  function give(group: Group, to: (typeof loads)[number] | undefined) {
    const from = loadOf(group.token);
    if (from) from.devices -= group.devices.length;
    if (to) to.devices += group.devices.length;
    group.token = to?.token;
  }

  for (const group of groups) {
    const pinned = loads.find(({ name }) => name === group.workerName);
    give(group, group.workerName ? pinned : loadOf(mainHolderOf(group, holders)));
  }
  const movable = groups.filter(({ workerName }) => !workerName);
  for (const group of movable) if (group.token === undefined) give(group, lightest());
  for (const group of movable) {
    const [from, to] = [loadOf(group.token), lightest()];
    if (from && to && to.devices + group.devices.length < from.devices) give(group, to);
  }
  return groups;
}
