import type { Command } from '@/lib/api/control';
import type { RefusalCode } from '@/lib/control/gate';
import type { ValueRefusal } from '@/lib/control/values';

export interface Outcome {
  status: Exclude<Command['status'], 'pending'>;
  code: string | null;
  message: string;
}

const REFUSALS = {
  forbidden: 'Your role may not send this command.',
  control_disabled: 'Remote control is switched off for this device in GenDeck. An administrator can switch it on.',
  locked_out: 'The device is locked out for maintenance.',
  password_set: 'A password protects the controller’s settings. It can be removed only at its panel.',
  wrong_state: 'The controller is not in a state that takes this command.',
  wrong_model: 'Another model answers at this address. Correct the model or the address of the device.',
  offline: 'The controller is not answering.',
  remote_disabled: 'Remote control is disabled at the controller. It can be enabled only at its panel.',
  function_locked: 'The controller’s function lock is on. It can be released only on site.',
  wrong_mode: 'The controller is not in a mode that takes this command.',
  gate_unreadable: 'Something that this command depends on could not be read from the controller.',
  confirmation_required: 'This command needs the device’s name as its confirmation.',
  busy: 'Another command to this device has not finished.',
  expired: 'The link was not free within 5 seconds.',
  device_changed: 'The device was edited or removed meanwhile.',
  interrupted: 'GenDeck was stopping.',
  lease_lost: 'The worker no longer holds this link.',
  superseded: 'A stop that could not wait came first.',
} satisfies Record<RefusalCode, string> & Record<string, string>;

/** Why a write is not to be sent. */
export interface Objection {
  code: keyof typeof REFUSALS | ValueRefusal['code'];
  message: string;
}

export const objection = (code: keyof typeof REFUSALS, message: string = REFUSALS[code]): Objection => ({
  code,
  message,
});

export const refused = ({ code, message }: Objection): Outcome => ({
  status: 'refused',
  code,
  message: `${message} Nothing was sent.`,
});

const DOUBTS = {
  no_effect: 'The controller took the command, but did not show its result in time.',
  no_reply: 'The controller stopped answering, so the command may or may not have taken effect.',
  not_observable: 'The controller took the command, and has nothing that shows its result.',
  superseded: 'A stop was sent before this command showed its result.',
  partial: 'Only some of the values were sent.',
  interrupted: 'GenDeck stopped before it saw the result, so the command may or may not have taken effect.',
};

const NOT_AGAIN = 'It will not be sent again: check the controller.';

export const unconfirmed = (code: keyof typeof DOUBTS, cause?: string): Outcome => ({
  status: 'unconfirmed',
  code,
  message: [DOUBTS[code], cause, NOT_AGAIN].filter(Boolean).join(' '),
});

/** No reply came because nobody asked any more, so the controller is not to be blamed. */
export const NO_LONGER_READ: Outcome = {
  ...unconfirmed('no_reply'),
  message: `The device was edited, removed or handed to another worker before the result showed, so the command may or may not have taken effect. ${NOT_AGAIN}`,
};

/** A result that was showing before the write says nothing about the write. */
export function shown(acknowledged: boolean, shownBefore: boolean | null): Outcome {
  const confirmed = (message: string): Outcome => ({ status: 'confirmed', code: null, message });
  if (shownBefore === false) return confirmed('The controller shows the result.');
  const caveat = `It ${shownBefore ? 'was already' : 'may already have been'} in this state, so that is no proof that it acted on the command.`;
  return acknowledged
    ? confirmed(`The controller shows the wanted state. ${caveat}`)
    : unconfirmed('no_reply', `It shows the wanted state. ${caveat}`);
}

const REJECTIONS: Record<number, string> = { 0x55: 'mode_change_failed', 0x58: 'function_locked' };

export const rejected = (exception: number, message: string): Outcome => ({
  status: 'rejected',
  code: REJECTIONS[exception] ?? 'write_failed',
  message,
});
