// What can be judged of a request before it is stored, without asking the controller.
import type { Lockout } from '@/lib/api/control';
import { firstFailure, ownChecks, permissionFor } from '@/lib/control/gate';
import { commandsOf, offerOf } from '@/lib/control/offers';
import { targetsOf } from '@/lib/control/values';
import { GenDeckError } from '@/lib/errors';
import type { DeviceSnapshot } from '../worker/types';
import { describeLockout } from './lockouts';
import { objection, type Objection } from './outcomes';
import type { CommandRequest } from './records';

export function judge(
  request: CommandRequest,
  { readings: { profile }, contact }: DeviceSnapshot,
  lockout: Lockout | null,
) {
  const { command, values, confirm, device, principal } = request;
  const spec = commandsOf(profile).find(({ name }) => name === command);
  if (!spec) {
    const known = commandsOf(profile).map(({ name }) => name);
    const message = `The ${device.modelName} has no command "${command}". It has: ${known.join(', ')}.`;
    return new GenDeckError('unknown_command', message, { field: 'command' });
  }
  const offer = offerOf(spec, profile);
  const targets = targetsOf(spec, profile, values);

  function firstObjection(): Objection | null {
    const permitted = principal.permissions.includes(permissionFor(offer));
    const facts = { permitted, controlEnabled: device.controlEnabled, lockedOut: lockout !== null, contact };
    const code = firstFailure(ownChecks(offer, facts))?.code;
    if (code) return objection(code, code === 'locked_out' && lockout ? describeLockout(lockout) : undefined);
    if ('code' in targets) return targets;
    return offer.hazards.length > 0 && confirm?.trim() !== device.name ? objection('confirmation_required') : null;
  }
  return { command: { profile, spec, offer, targets: 'code' in targets ? [] : targets }, objection: firstObjection() };
}
