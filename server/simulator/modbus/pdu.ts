import type { Table } from '@/lib/profiles/types';
import { FUNCTION, ILLEGAL, Refusal, type ModbusUnit } from './unit';

const MAX_BITS_READ = 2000;
const MAX_REGISTERS_READ = 125;
const COIL_ON = 0xff00;
const EXCEPTION_FLAG = 0x80;

/** From the data of a request to the data of its reply. */
type Handler = (unit: ModbusUnit, data: Buffer) => Buffer;

const counted = (bytes: Buffer) => Buffer.concat([Buffer.of(bytes.length), bytes]);

function twoWords(data: Buffer): [number, number] {
  if (data.length !== 4) throw new Refusal(ILLEGAL.value);
  return [data.readUInt16BE(0), data.readUInt16BE(2)];
}

const readBits =
  (table: Table): Handler =>
  (unit, data) => {
    const [address, count] = twoWords(data);
    if (count < 1 || count > MAX_BITS_READ) throw new Refusal(ILLEGAL.value);
    const bytes = Buffer.alloc(Math.ceil(count / 8));
    unit.read(table, address, count).forEach((bit, index) => {
      bytes.writeUInt8(bytes.readUInt8(index >> 3) | (bit << (index & 7)), index >> 3);
    });
    return counted(bytes);
  };

const readRegisters =
  (table: Table): Handler =>
  (unit, data) => {
    const [address, count] = twoWords(data);
    if (count < 1 || count > MAX_REGISTERS_READ) throw new Refusal(unit.dialect.badRegisterCount);
    const bytes = Buffer.allocUnsafe(count * 2);
    unit.read(table, address, count).forEach((word, index) => bytes.writeUInt16BE(word, index * 2));
    return counted(bytes);
  };

const writeCoil: Handler = (unit, data) => {
  const [address, value] = twoWords(data);
  if (value !== COIL_ON && value !== 0) throw new Refusal(ILLEGAL.value);
  unit.writeCoil(address, value === COIL_ON);
  return data;
};

const writeRegister: Handler = (unit, data) => {
  const [address, value] = twoWords(data);
  unit.writeRegisters(address, [value]);
  return data;
};

const writeRegisters: Handler = (unit, data) => {
  const header = data.subarray(0, 4);
  const [address, count] = twoWords(header);
  if (count < 1 || count > unit.dialect.maxRegistersWritten) throw new Refusal(unit.dialect.badRegisterCount);
  if (data[4] !== count * 2 || data.length !== 5 + count * 2) throw new Refusal(ILLEGAL.value);
  const values = Array.from({ length: count }, (_, index) => data.readUInt16BE(5 + index * 2));
  unit.writeRegisters(address, values);
  return header;
};

const identify: Handler = (unit) => {
  if (!unit.identify) throw new Refusal(ILLEGAL.function);
  return counted(unit.identify());
};

const HANDLERS: Partial<Record<number, Handler>> = {
  [FUNCTION.readCoils]: readBits('coil'),
  [FUNCTION.readDiscrete]: readBits('discrete'),
  [FUNCTION.readHolding]: readRegisters('holding'),
  [FUNCTION.readInput]: readRegisters('input'),
  [FUNCTION.writeCoil]: writeCoil,
  [FUNCTION.writeRegister]: writeRegister,
  [FUNCTION.writeRegisters]: writeRegisters,
  [FUNCTION.identify]: identify,
};

/** The reply to one request, both without the framing of their link. */
export function answer(unit: ModbusUnit, pdu: Buffer): Buffer {
  const code = pdu.readUInt8(0);
  const handler = HANDLERS[code];
  try {
    if (!handler || !unit.dialect.functions.includes(code)) throw new Refusal(ILLEGAL.function);
    return Buffer.concat([Buffer.of(code), handler(unit, pdu.subarray(1))]);
  } catch (error) {
    if (error instanceof Refusal) return Buffer.of(code | EXCEPTION_FLAG, error.exception);
    throw error;
  }
}
