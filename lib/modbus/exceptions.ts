import { GenDeckError } from '../errors';

interface Meaning {
  code: string;
  text: string;
  /** A module or gateway answered in place of a controller that it cannot reach. */
  unreachable?: true;
}

const MEANINGS: Record<number, Meaning> = {
  0x01: { code: 'illegal_function', text: 'The controller does not have this function. Check the model.' },
  0x02: { code: 'illegal_address', text: 'The controller does not have this address. Check the model and firmware.' },
  0x03: { code: 'illegal_value', text: 'The controller does not accept this value. Check its range in the manual.' },
  0x04: { code: 'controller_failure', text: 'The controller failed to carry out the request. Check its panel.' },
  0x05: { code: 'controller_busy', text: 'The controller is still at work on the request. Check its state shortly.' },
  0x06: { code: 'controller_busy', text: 'The controller is busy. Try again shortly.' },
  0x0a: {
    code: 'wrong_unit',
    text: 'The gateway has no route to this unit id. Check the unit id and the gateway’s routing.',
    unreachable: true,
  },
  0x0b: {
    code: 'wrong_unit',
    text: 'The gateway got no answer from this unit id. Check the unit id, the controller’s power and the bus wiring.',
    unreachable: true,
  },
  0x51: {
    code: 'controller_lost',
    text: 'The network module has lost its controller. Check the controller’s power and the cable between the two.',
    unreachable: true,
  },
  0x52: {
    code: 'controller_not_ready',
    text: 'The network module is still reading its controller. Wait a minute; if it lasts, check the cable between the two.',
    unreachable: true,
  },
  0x53: {
    code: 'buffer_overflow',
    text: 'The network module’s buffer overflowed. Poll less often, or disconnect other Modbus clients from it.',
  },
  0x54: {
    code: 'controller_unsupported',
    text: 'The network module does not support this controller. Ask the maker for newer firmware for both.',
    unreachable: true,
  },
  0x55: {
    code: 'mode_change_failed',
    text: 'The controller did not change its mode. Check that remote control is enabled in its settings.',
  },
  0x56: {
    code: 'write_failed',
    text: 'The controller refused the setting. Check that it is in OFF, that remote control is enabled, and the value’s range.',
  },
  0x57: {
    code: 'too_many_registers',
    text: 'The request covered more registers than the network module allows. Change fewer settings at once.',
  },
  0x58: { code: 'function_locked', text: 'The controller’s function lock is on. Unlock it at the panel.' },
};

const UNKNOWN: Meaning = {
  code: 'refused',
  text: 'The controller refused the request. Look the code up in its manual.',
};

/** A well-formed refusal. */
export class ModbusException extends GenDeckError {
  readonly exception: number;
  readonly unreachable: boolean;

  constructor(exception: number) {
    const { code, text, unreachable = false } = MEANINGS[exception] ?? UNKNOWN;
    const hex = exception.toString(16).toUpperCase().padStart(2, '0');
    super(code, `${text} (Modbus exception 0x${hex})`, { status: 502 });
    this.exception = exception;
    this.unreachable = unreachable;
  }

  /** The controller has no such function or address, as opposed to a passing trouble. */
  get saysAbsent(): boolean {
    return this.exception >= 0x01 && this.exception <= 0x03;
  }

  /** A write met with this may still have been carried out: it was accepted for later, or a gateway lost the reply. */
  get leavesDoubt(): boolean {
    return this.exception === 0x05 || this.exception === 0x0b;
  }
}
