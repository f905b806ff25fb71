import type { Command } from '@/lib/api/control';
import type { RefusalCode } from '@/lib/control/gate';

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
  gate_unreadable: 'The controller did not say whether it may be written to.',
  confirmation_required: 'This command needs the device’s name as its confirmation.',
  busy: 'Another command to this device has not finished.',
  expired: 'The link was not free within 5 seconds.',
  device_changed: 'The device was edited or removed meanwhile.',
  interrupted: 'GenDeck was stopping.',
} satisfies Record<RefusalCode, string> & Record<string, string>;

export const refused = (code: keyof typeof REFUSALS, cause: string = REFUSALS[code]): Outcome => ({
  status: 'refused',
  code,
  message: `${cause} Nothing was sent.`,
});

const DOUBTS = {
  no_effect: 'The controller took the command, but did not show its result in time.',
  no_reply: 'The controller stopped answering, so the command may or may not have taken effect.',
  not_observable: 'The controller took the command, and has nothing that shows its result.',
  interrupted: 'GenDeck stopped before it saw the result, so the command may or may not have taken effect.',
};

export const unconfirmed = (code: keyof typeof DOUBTS): Outcome => ({
  status: 'unconfirmed',
  code,
  message: `${DOUBTS[code]} It will not be sent again: check the controller.`,
});

export const CONFIRMED: Outcome = { status: 'confirmed', code: null, message: 'The controller shows the result.' };

const REJECTIONS: Record<number, string> = { 0x55: 'mode_change_failed', 0x58: 'function_locked' };

export const rejected = (exception: number, message: string): Outcome => ({
  status: 'rejected',
  code: REJECTIONS[exception] ?? 'write_failed',
  message,
});

/** "Acknowledged, still working" and "the gateway got no answer": after either, the write may have arrived. */
export const leavesDoubt = (exception: number) => exception === 0x05 || exception === 0x0b;
