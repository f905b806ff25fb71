import type { Device, DeviceInput, DevicePatch } from '@/lib/api/fleet';
import type { Link, SerialLink } from '@/lib/api/link';

export const USUAL_PORTS = { tcp: '502', 'rtu-over-tcp': '4001', serial: '502' };

export function linkDraftOf(link?: Link) {
  const [serial, socket] = link?.type === 'serial' ? [link, undefined] : [undefined, link];
  return {
    'link.type': link?.type ?? 'tcp',
    'link.host': socket?.host ?? '',
    'link.port': String(socket?.port ?? USUAL_PORTS.tcp),
    'link.path': serial?.path ?? '',
    'link.baudRate': String(serial?.baudRate ?? 9600),
    'link.parity': serial?.parity ?? 'none',
    'link.stopBits': String(serial?.stopBits ?? 1),
  };
}

/** The device form as typed. Numbers stay text until they are sent, and the server judges them. */
export const draftOf = (device: Partial<Device>) => ({
  siteId: device.siteId ?? '',
  name: device.name ?? '',
  model: device.model ?? '',
  ...linkDraftOf(device.link),
  unitId: String(device.unitId ?? 1),
  pollIntervalMs: String(device.pollIntervalMs ?? 1000),
  timeoutMs: String(device.timeoutMs ?? 1500),
  controlEnabled: device.controlEnabled ?? false,
  options: device.options ?? {},
});
export type Draft = ReturnType<typeof draftOf>;
export type TextName = Exclude<keyof Draft, 'controlEnabled' | 'options'>;

// `Number('')` is 0, which is a valid unit id.
export const numberOf = (text: string) => (text.trim() ? Number(text) : NaN);

export function linkOf(draft: Draft): Link {
  const type = draft['link.type'];
  if (type !== 'serial') return { type, host: draft['link.host'], port: numberOf(draft['link.port']) };
  return {
    type,
    path: draft['link.path'],
    baudRate: numberOf(draft['link.baudRate']),
    parity: draft['link.parity'],
    stopBits: Number(draft['link.stopBits']) as SerialLink['stopBits'],
  };
}

export const inputOf = (draft: Draft): DeviceInput => ({
  siteId: draft.siteId,
  name: draft.name,
  model: draft.model,
  link: linkOf(draft),
  unitId: numberOf(draft.unitId),
  pollIntervalMs: numberOf(draft.pollIntervalMs),
  timeoutMs: numberOf(draft.timeoutMs),
  controlEnabled: draft.controlEnabled,
  options: draft.options,
});

/** Only what was edited, so that saving does not undo what someone else changed meanwhile. */
export function patchOf(before: Draft, after: Draft): DevicePatch {
  const old: Record<string, unknown> = inputOf(before);
  return Object.fromEntries(
    Object.entries(inputOf(after)).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name])),
  );
}
