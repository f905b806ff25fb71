import type { Problem } from '@/lib/api/common';
import type { Identity } from '@/lib/api/state';
import type { Model } from '@/lib/profiles/types';

const VERSION = /^v?(\d+)\.(\d+)/i;

/** A version that cannot be read is unknown, not old. */
function isOlder(version: string, minimum: string): boolean {
  const [has, needs] = [VERSION.exec(version), VERSION.exec(minimum)];
  if (!has || !needs) return false;
  return (Number(has[1]) - Number(needs[1]) || Number(has[2]) - Number(needs[2])) < 0;
}

/** What deserves attention on a controller that is read all the same. */
export function warningsOf(model: Model, identity: Identity | null): Problem[] {
  if (model.identity.by !== 'productName' || !identity?.firmware) return [];
  const { minimumFirmware } = model.identity;
  if (!isOlder(identity.firmware, minimumFirmware)) return [];
  const message =
    `The controller has firmware ${identity.firmware}, but the ${model.name} needs ${minimumFirmware} or later for Modbus. ` +
    'Values may be missing or wrong: ask the maker for an update.';
  return [{ code: 'old_firmware', message }];
}
