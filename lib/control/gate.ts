// The gate. The server enforces it on fresh reads, and a screen explains it from live ones.
import type { CommandOffer, ControlInfo } from '../api/control';
import type { Contact } from '../api/state';
import type { Permission } from '../api/permissions';
import type { Mode } from '../profiles/roles';
import { evaluate } from '../readings/conditions';
import { isUnknownCode } from '../readings/decode';
import type { Reading } from '../readings/types';

export type CheckName =
  | 'permission'
  | 'controlSwitch'
  | 'lockout'
  | 'model'
  | 'contact'
  | 'remoteEnabled'
  | 'functionLock'
  | 'mode'
  | 'password'
  | 'state';

export type RefusalCode =
  | 'forbidden'
  | 'control_disabled'
  | 'locked_out'
  | 'wrong_model'
  | 'offline'
  | 'remote_disabled'
  | 'function_locked'
  | 'wrong_mode'
  | 'password_set'
  | 'wrong_state'
  | 'gate_unreadable';

/** `absent` is a flag that the model lacks, and `waived` a lockout that this command passes. Neither is a tick. */
export type Check = { name: CheckName; result: 'passed' | 'absent' | 'waived' } | FailedCheck;
export interface FailedCheck {
  name: CheckName;
  result: 'failed';
  code: RefusalCode;
}

interface OwnFacts {
  permitted: boolean;
  controlEnabled: boolean;
  lockedOut: boolean;
  contact: Pick<Contact, 'status' | 'problem'>;
}

interface ControllerFacts {
  flags: Pick<ControlInfo, 'remoteEnabled' | 'functionLock'>;
  mode: Mode;
  reading: (key: string) => Reading | undefined;
}

const check = (name: CheckName, passes: boolean, code: RefusalCode): Check =>
  passes ? { name, result: 'passed' } : { name, result: 'failed', code };

export const permissionFor = ({ adminOnly }: Pick<CommandOffer, 'adminOnly'>): Permission =>
  adminOnly ? 'administer' : 'operate';

/** What GenDeck knows without asking the controller. */
export function ownChecks({ urgent }: Pick<CommandOffer, 'urgent'>, facts: OwnFacts): Check[] {
  const { permitted, controlEnabled, lockedOut, contact } = facts;
  return [
    check('permission', permitted, 'forbidden'),
    check('controlSwitch', controlEnabled, 'control_disabled'),
    // A lockout protects people at the machine, and so must not keep anyone from stopping it in an emergency.
    lockedOut && urgent ? { name: 'lockout', result: 'waived' } : check('lockout', !lockedOut, 'locked_out'),
    check('model', contact.problem?.code !== 'wrong_model', 'wrong_model'),
    check('contact', contact.status === 'online', 'offline'),
  ];
}

/** What only the controller knows. Whatever this command needs and cannot be read fails. */
export function controllerChecks(
  { needsMode, password, needs }: Pick<CommandOffer, 'needsMode' | 'password' | 'needs'>,
  { flags, mode, reading }: ControllerFacts,
): Check[] {
  const known = (key: string) => {
    const found = reading(key);
    return found?.quality === 'good' && !isUnknownCode(found.value) ? found.value : null;
  };
  const judge = (name: CheckName, holds: boolean | null, code: RefusalCode) =>
    check(name, holds === true, holds === null ? 'gate_unreadable' : code);
  const flag = (name: CheckName, point: string | null, is: boolean, code: RefusalCode): Check =>
    point === null ? { name, result: 'absent' } : judge(name, evaluate({ point, is }, known), code);

  const checks = [
    flag('remoteEnabled', flags.remoteEnabled, true, 'remote_disabled'),
    flag('functionLock', flags.functionLock, false, 'function_locked'),
  ];
  if (needsMode) checks.push(judge('mode', mode === 'unknown' ? null : needsMode.includes(mode), 'wrong_mode'));
  if (password) checks.push(flag('password', password, false, 'password_set'));
  if (needs) checks.push(judge('state', evaluate(needs.when, known), 'wrong_state'));
  return checks;
}

export const firstFailure = (checks: readonly Check[]) =>
  checks.find((candidate): candidate is FailedCheck => candidate.result === 'failed');

type Kind = Pick<CommandOffer, 'name' | 'group' | 'urgent'>;

/** Whether `next` need not wait for a command that has not finished. A start, say, can be called off while it cranks. */
export function mayOvertake(next: Kind, earlier: Kind, earlierIsSent: boolean): boolean {
  if (next.urgent) return true;
  const stops = /^(engine\d?\.stop|mode\.off)$/.test(next.name);
  return stops && earlierIsSent && earlier.name !== next.name && ['engine', 'transfer', 'test'].includes(earlier.group);
}
