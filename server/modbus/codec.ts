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
 * and hang. Its transaction ids stay at 1, so the library keeps one result and not the last 256.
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

/** Encodes one request at a time through modbus-serial, and decodes the reply to it. */
export class Codec {
  readonly #port = new Port();
  readonly #client = new ModbusRTU(this.#port);
  #error: (Error & { modbusCode?: number }) | null = null;
  #data = NO_DATA;

  readonly #decoded = (error: Error | null, result?: object) => {
    this.#error = error;
    this.#data = result && 'data' in result ? (result.data as BlockData) : NO_DATA;
  };

  constructor() {
    this.#client.open();
  }

  read(unitId: number, { table, address, count }: ReadBlock): Message {
    this.#client[READERS[table]](unitId, address, count, this.#decoded);
    return this.#port.written;
  }

  /** The library's own `reportServerID` hangs. */
  identify(unitId: number): Message {
    this.#client.writeCustomFC(unitId, REPORT_IDENTITY, [], this.#decoded);
    return this.#port.written;
  }

  write(unitId: number, write: Write): Message {
    if (write.table === 'coil') {
      this.#client.writeFC5(unitId, write.address, write.on, this.#decoded);
      return this.#port.written;
    }
    const [first, ...others] = write.values.map(toRegister);
    if (first === undefined) throw new RangeError('A write needs at least one value.');
    // Not every controller has function 16.
    if (others.length === 0) this.#client.writeFC6(unitId, write.address, first, this.#decoded);
    else this.#client.writeFC16(unitId, write.address, [first, ...others], this.#decoded);
    return this.#port.written;
  }

  /** `reply` answers the request encoded last. Throws a ModbusException if it is a refusal. */
  decode(reply: Message): BlockData {
    const frame = Buffer.allocUnsafe(reply.length + CRC_LENGTH);
    frame.set(reply);
    frame.writeUInt16LE(crc16(reply), reply.length);
    this.#port.emit('data', frame);
    const data = this.#data;
    // Kept until the next poll, it would reach the old heap, which is dear to collect.
    this.#data = NO_DATA;
    if (!this.#error) return data;
    throw this.#error.modbusCode === undefined ? this.#error : new ModbusException(this.#error.modbusCode);
  }
}

function toRegister(value: number): number {
  if (Number.isInteger(value) && value >= -0x8000 && value <= 0xffff) return value & 0xffff;
  throw new RangeError(`${value} does not fit a register.`);
}
