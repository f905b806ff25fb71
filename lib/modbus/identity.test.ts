import { expect, test } from 'vitest';
import { parseIdentity } from './identity';

const reply = (text, fixedCode = 0x5a) =>
  Uint8Array.of(1, 17, 0x49, fixedCode, 0xff, 0, 0x0a, 0x01, 0x18, ...Buffer.from(text, 'latin1'));

test('placeholders mean none, and a byte count that does not match is ignored', () => {
  const text = ['KUTAI Electronics', 'ATS-245-DC', '*****', 'xx.xx', '123456789012', '01.01', ''].join('\0');
  expect(parseIdentity(reply(text))).toEqual({
    productName: 'ATS-245-DC',
    deviceNumber: 0x118,
    serialNumber: null,
    firmware: null,
    moduleSerialNumber: '123456789012',
    moduleFirmware: '01.01',
  });
});

test('control characters are stripped', () => {
  expect(parseIdentity(reply('K\0 AMF\x1b-10\r\n\0A\x9b7\0'))).toMatchObject({
    productName: 'AMF-10',
    serialNumber: 'A7',
    moduleFirmware: null,
  });
});

test.each([
  ['a name that is cut short', reply('KUTAI\0ATS-245')],
  ['an empty name', reply('KUTAI\0\0x\0')],
  ['another maker’s layout', reply('ACME\0METER\0', 0x01)],
])('%s is no identity', (_, message) => {
  expect(parseIdentity(message)).toBeNull();
});
