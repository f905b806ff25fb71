// The gate. The server enforces it on fresh reads, and a screen explains it from live ones.
import type { CommandOffer, ControlInfo } from '../api/control';
import type { Contact } from '../api/state';
import type { Mode } from '../profiles/roles';
import type { Reading } from '../readings/types';

export type CheckName =
  'permission' | 'controlSwitch' | 'model' | 'contact' | 'remoteEnabled' | 'functionLock' | 'mode';

export type RefusalCode =
  | 'forbidden'
  | 'control_disabled'
  | 'wrong_model'
  | 'offline'
  | 'remote_disabled'
  | 'function_locked'
  | 'wrong_mode'
  | 'gate_unreadable';

/** `absent` is a flag that the model does not have: it blocks nothing, and must not be shown as a tick. */
export type Check = { name: CheckName; result: 'passed' | 'absent' } | FailedCheck;
export interface FailedCheck {
  name: CheckName;
  result: 'failed';
  code: RefusalCode;
}

export interface OwnFacts {
  permitted: boolean;
  controlEnabled: boolean;
  contact: Pick<Contact, 'status' | 'problem'>;
}

export interface ControllerFacts {
  flags: Pick<ControlInfo, 'remoteEnabled' | 'functionLock'>;
  mode: Mode;
  reading: (key: string) => Reading | undefined;
}

const check = (name: CheckName, passes: boolean, code: RefusalCode): Check =>
  passes ? { name, result: 'passed' } : { name, result: 'failed', code };

/** What GenDeck knows without asking the controller. */
export function ownChecks({ permitted, controlEnabled, contact }: OwnFacts): Check[] {
  return [
    check('permission', permitted, 'forbidden'),
    check('controlSwitch', controlEnabled, 'control_disabled'),
    check('model', contact.problem?.code !== 'wrong_model', 'wrong_model'),
    check('contact', contact.status === 'online', 'offline'),
  ];
}

/** What only the controller knows. Whatever cannot be read fails. */
export function controllerChecks({ needsMode }: Pick<CommandOffer, 'needsMode'>, facts: ControllerFacts): Check[] {
  const flag = (name: 'remoteEnabled' | 'functionLock', wanted: boolean, code: RefusalCode): Check => {
    const key = facts.flags[name];
    if (key === null) return { name, result: 'absent' };
    const reading = facts.reading(key);
    if (reading?.quality !== 'good') return check(name, false, 'gate_unreadable');
    return check(name, reading.value === wanted, code);
  };
  const checks = [flag('remoteEnabled', true, 'remote_disabled'), flag('functionLock', false, 'function_locked')];
  if (needsMode) {
    checks.push(
      check('mode', needsMode.includes(facts.mode), facts.mode === 'unknown' ? 'gate_unreadable' : 'wrong_mode'),
    );
  }
  return checks;
}

export const firstFailure = (checks: readonly Check[]) =>
  checks.find((candidate): candidate is FailedCheck => candidate.result === 'failed');
