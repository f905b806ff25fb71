import type { Device } from '@/lib/api/fleet';
import { urlOf } from '@/lib/api/link';

/** What decides where a device's readings come from and what they mean. */
export const targetOf = ({ model, options, link, unitId }: Device) =>
  JSON.stringify([model, Object.entries(options).sort(), urlOf(link), unitId]);
