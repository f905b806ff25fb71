import { EventEmitter } from 'node:events';
import ModbusRTU from 'modbus-serial';
import { crc16 } from '@/lib/modbus/crc';
import { ModbusException } from '@/lib/modbus/exceptions';
import { type Message, REPORT_IDENTITY } from '@/lib/modbus/message';
import type { Write } from '@/lib/profiles/types';
import type { ReadBlock } from '@/lib/readings/types';

const CRC_LENGTH = 2;
const READERS = { coil: 'writeFC1', discrete: 'writeFC2', holding: 'writeFC3', input: 'writeFC4' } as const;

/** Bits come padded to a whole byte. */
export type BlockData = readonly number[] | readonly boolean[];

const NO_DATA: BlockData = [];

/**
 * What modbus-serial takes for a port. It does no I/O: the library's own ports mistake late replies, lose step
 * and hang. Its transaction ids stay at 1, so the library takes every reply for one to its only request.
 */
class Port extends EventEmitter {
  readonly isOpen = true;
  written: Message = new Uint8Array(0);

  open(opened: () => void): void {
    opened();
  }

  write(frame: Buffer): void {
    this.written = frame.subarray(0, -CRC_LENGTH);
  }
}

type Decoded = (error: Error | null, result?: object) => void;

/** One request, encoded through modbus-serial, which also decodes each reply to it. */
export class Request {
  readonly message: Message;
  readonly #port = new Port();
  #error: (Error & { modbusCode?: number }) | null = null;
  #data = NO_DATA;

  constructor(encode: (client: ModbusRTU, decoded: Decoded) => void) {
    const client = new ModbusRTU(this.#port);
    client.open();
    encode(client, (error, result) => {
      this.#error = error;
      this.#data = result && 'data' in result ? (result.data as BlockData) : NO_DATA;
    });
    // A copy, or it would keep a whole slab of Node's pool alive.
    this.message = Uint8Array.from(this.#port.written);
  }

  /** Throws a ModbusException if `reply` is a refusal. */
  decode(reply: Message): BlockData {
    const frame = Buffer.allocUnsafe(reply.length + CRC_LENGTH);
    frame.set(reply);
    frame.writeUInt16LE(crc16(reply), reply.length);
    this.#port.emit('data', frame);
    const [data, error] = [this.#data, this.#error];
    // Other devices send this request too, and must never be given what this one said.
    [this.#data, this.#error] = [NO_DATA, null];
    if (!error) return data;
    throw error.modbusCode === undefined ? error : new ModbusException(error.modbusCode);
  }
}

/** By unit id. All devices of a model read the same blocks, so they share these. */
const reads = new WeakMap<ReadBlock, Map<number, Request>>();

export function readRequest(unitId: number, block: ReadBlock): Request {
  let byUnit = reads.get(block);
  if (!byUnit) reads.set(block, (byUnit = new Map<number, Request>()));
  let request = byUnit.get(unitId);
  if (!request) {
    const { table, address, count } = block;
    request = new Request((client, decoded) => client[READERS[table]](unitId, address, count, decoded));
    byUnit.set(unitId, request);
  }
  return request;
}

/** The library's own `reportServerID` hangs. */
export const identityRequest = (unitId: number) =>
  new Request((client, decoded) => client.writeCustomFC(unitId, REPORT_IDENTITY, [], decoded));

export const writeRequest = (unitId: number, write: Write) =>
  new Request((client, decoded) => {
    if (write.table === 'coil') return client.writeFC5(unitId, write.address, write.on, decoded);
    const [first, ...others] = write.values.map(toRegister);
    if (first === undefined) throw new RangeError('A write needs at least one value.');
    // Not every controller has function 16.
    if (others.length === 0) client.writeFC6(unitId, write.address, first, decoded);
    else client.writeFC16(unitId, write.address, [first, ...others], decoded);
  });

function toRegister(value: number): number {
  if (Number.isInteger(value) && value >= -0x8000 && value <= 0xffff) return value & 0xffff;
  throw new RangeError(`${value} does not fit a register.`);
}
