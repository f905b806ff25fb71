import type { Identity } from '../api/state';
import { type Message, wordAt } from './message';

const FIXED_CODE = { at: 3, value: 0x5a };
const DEVICE_NUMBER_AT = 7;
const TEXTS_AT = 9;
const PLACEHOLDER = /^(\**|x+\.x+)$/i;

function cleaned(field = ''): string | null {
  const text = field.replace(/[^ -~]/g, '').trim();
  return PLACEHOLDER.test(text) ? null : text;
}

/** Reads a KCU-70's reply to function 17. Null if the reply is laid out in another way. */
export function parseIdentity(reply: Message): Identity | null {
  if (reply[FIXED_CODE.at] !== FIXED_CODE.value) return null;
  const fields = String.fromCharCode(...reply.subarray(TEXTS_AT)).split('\0');
  const [, name, serialNumber, firmware, moduleSerialNumber, moduleFirmware] = fields;
  const productName = cleaned(name);
  // A name with no NUL after it may be cut short, and some models' names begin with another's.
  if (productName === null || serialNumber === undefined) return null;
  return {
    productName,
    deviceNumber: wordAt(reply, DEVICE_NUMBER_AT),
    serialNumber: cleaned(serialNumber),
    firmware: cleaned(firmware),
    moduleSerialNumber: cleaned(moduleSerialNumber),
    moduleFirmware: cleaned(moduleFirmware),
  };
}
