import type { Device, DeviceInput, DevicePatch } from '@/lib/api/fleet';

/** The device form as typed. Numbers stay text until they are sent, and the server judges them. */
export const draftOf = (device: Partial<Device>) => ({
  siteId: device.siteId ?? '',
  name: device.name ?? '',
  model: device.model ?? '',
  'link.host': device.link?.host ?? '',
  'link.port': String(device.link?.port ?? 502),
  unitId: String(device.unitId ?? 1),
  pollIntervalMs: String(device.pollIntervalMs ?? 1000),
  timeoutMs: String(device.timeoutMs ?? 1500),
  controlEnabled: device.controlEnabled ?? false,
  options: device.options ?? {},
});
export type Draft = ReturnType<typeof draftOf>;

// `Number('')` is 0, which is a valid unit id.
const numberOf = (text: string) => (text.trim() ? Number(text) : NaN);

export const inputOf = ({ 'link.host': host, 'link.port': port, ...draft }: Draft): DeviceInput => ({
  ...draft,
  link: { type: 'tcp', host, port: numberOf(port) },
  unitId: numberOf(draft.unitId),
  pollIntervalMs: numberOf(draft.pollIntervalMs),
  timeoutMs: numberOf(draft.timeoutMs),
});

/** Only what was edited, so that saving does not undo what someone else changed meanwhile. */
export function patchOf(before: Draft, after: Draft): DevicePatch {
  const old: Record<string, unknown> = inputOf(before);
  return Object.fromEntries(
    Object.entries(inputOf(after)).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name])),
  );
}
