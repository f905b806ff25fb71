// A Modbus server of raw registers. It shares no code with the product, so it cannot share its mistakes.
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';

type Table = 'coil' | 'discrete' | 'input' | 'holding';
type Image = Partial<Record<Table, Record<number, number>>>;

/** A coil's value is as on the wire: 0xff00 or 0. */
interface StandInWrite {
  table: 'coil' | 'holding';
  address: number;
  values: number[];
}

interface StandInRequest {
  code: number;
  address: number;
  count: number;
}

const READ_TABLES: Record<number, Table> = { 1: 'coil', 2: 'discrete', 3: 'holding', 4: 'input' };

/** One controller. An address that was never set reads 0. */
export class StandInUnit {
  coil: Record<number, number> = {};
  discrete: Record<number, number> = {};
  input: Record<number, number> = {};
  holding: Record<number, number> = {};
  functions = [1, 2, 3, 4, 5, 6, 16];
  /** Both ends included. A table that is left out has every address. */
  ranges: Partial<Record<Table, [first: number, last: number][]>> = {};
  identity = {
    deviceNumber: 0x18,
    productName: '',
    serialNumber: '*****',
    firmware: 'xx.xx',
    moduleSerialNumber: '700000000042',
    moduleFirmware: '01.01',
  };
  silent = false;
  /** Say nothing, instead of exception 1, to a function that it lacks. */
  ignoresUnknownFunctions = false;
  readonly requests: StandInRequest[] = [];
  /** Every write that arrived, also one that was refused or met with silence. */
  readonly writes: StandInWrite[] = [];
  /** Return an exception code to answer with, or `'silence'`. */
  refuse: (request: StandInRequest) => number | 'silence' | undefined = () => undefined;
  /** Called for an accepted write. A write changes no table unless this does. */
  onWrite: (write: StandInWrite) => void = () => {};

  set(image: Image) {
    for (const [table, values] of Object.entries(image)) Object.assign(this[table as Table], values);
    return this;
  }

  answer(pdu: Buffer): Buffer | null {
    const code = pdu[0];
    const [address, count] = pdu.length >= 5 ? [pdu.readUInt16BE(1), pdu.readUInt16BE(3)] : [0, 0];
    const request = { code, address, count };
    const write = writeIn(request, pdu);
    const exception = (number: number) => Buffer.from([code + 0x80, number]);
    this.requests.push(request);
    if (write) this.writes.push(write);

    if (this.silent) return null;
    if (!this.functions.includes(code)) return this.ignoresUnknownFunctions ? null : exception(1);
    const refusal = this.refuse(request);
    if (refusal) return refusal === 'silence' ? null : exception(refusal);
    if (write) {
      this.onWrite(write);
      return pdu.subarray(0, 5);
    }
    if (code === 17) return counted(code, this.#identityBytes());
    if (count < 1 || count > (code <= 2 ? 2000 : 125)) return exception(3);
    const table = READ_TABLES[code];
    const inRange = this.ranges[table]?.some(([first, last]) => address >= first && address + count - 1 <= last);
    if (inRange === false) return exception(2);
    const values = Array.from({ length: count }, (_, offset) => this[table][address + offset] ?? 0);
    return counted(code, code <= 2 ? packBits(values) : values.flatMap(bytesOf));
  }

  #identityBytes() {
    const { deviceNumber, productName, serialNumber, firmware, moduleSerialNumber, moduleFirmware } = this.identity;
    const texts = ['KUTAI Electronics', productName, serialNumber, firmware, moduleSerialNumber, moduleFirmware];
    const text = Buffer.from(texts.map((field) => `${field}\0`).join(''), 'latin1');
    return [0x5a, 0xff, 0, 0x0a, ...bytesOf(deviceNumber), ...text];
  }
}

const bytesOf = (word: number) => [(word >> 8) & 0xff, word & 0xff];
const counted = (code: number, bytes: number[]) => Buffer.from([code, bytes.length, ...bytes]);

function packBits(bits: number[]) {
  const bytes = new Array(Math.ceil(bits.length / 8)).fill(0);
  bits.forEach((bit, index) => (bytes[Math.floor(index / 8)] += bit ? 2 ** (index % 8) : 0));
  return bytes;
}

function writeIn({ code, address, count }: StandInRequest, pdu: Buffer): StandInWrite | null {
  if (code === 5 || code === 6) return { table: code === 5 ? 'coil' : 'holding', address, values: [count] };
  if (code !== 16) return null;
  return { table: 'holding', address, values: Array.from({ length: count }, (_, at) => pdu.readUInt16BE(6 + 2 * at)) };
}

/** A Kutai controller behind a KCU-70, which names itself: `kutaiUnit('ATS-245-DC')`. */
export function kutaiUnit(productName: string, image: Image = {}) {
  const unit = new StandInUnit().set(image);
  unit.functions.push(17);
  unit.identity.productName = productName;
  return unit;
}

const SMARTGEN_MAPS: Record<string, [number, number][]> = {
  hgm8151: [[0, 312]],
  hgm7100n: [[0, 284]],
  hat820: [
    [500, 509],
    [1000, 1144],
  ],
};

/** A SmartGen controller: holding registers only, and no function 17. */
export function smartGenUnit(model: 'hgm8151' | 'hgm7100n' | 'hat820', image: Image = {}) {
  const unit = new StandInUnit().set(image);
  unit.functions = [3, 5, 6];
  unit.ranges = { holding: SMARTGEN_MAPS[model] };
  return unit;
}

/** Appends RTU's checksum. */
export function sealed(bytes: Iterable<number>) {
  let sum = 0xffff;
  for (const byte of bytes) {
    for (let bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ ((sum ^ (byte >> bit)) & 1 ? 0xa001 : 0);
  }
  return Buffer.from([...bytes, ...bytesOf(sum).reverse()]);
}

const FRAMINGS = {
  tcp: {
    lengthOf: (bytes: Buffer) => (bytes.length < 8 ? Infinity : 6 + bytes.readUInt16BE(4)),
    open: (request: Buffer) => request.subarray(6),
    close: (message: number[], request: Buffer) =>
      Buffer.from([...request.subarray(0, 4), ...bytesOf(message.length), ...message]),
  },
  'rtu-over-tcp': {
    lengthOf: (bytes: Buffer) => ({ 16: 9 + bytes[6], 17: 4 })[bytes[1]] ?? 8,
    open: (request: Buffer) => (sealed(request.subarray(0, -2)).equals(request) ? request.subarray(0, -2) : null),
    close: (message: number[]) => sealed(message),
  },
};
export type Framing = keyof typeof FRAMINGS;

export class StandIn {
  readonly sockets = new Set<Socket>();
  /** Connections accepted so far. */
  connections = 0;
  /** Drops a connection that is idle for this long, as a KCU-70 does after 22 s. 0 is never. */
  idleLimitMs = 0;
  /** Replace it to delay, split, damage or drop replies. `request` is the whole frame that was answered. */
  deliver: (reply: Buffer, socket: Socket, request: Buffer) => void = (reply, socket) => void socket.write(reply);
  link: { type: Framing; host: string; port: number };
  readonly #server = createServer({ noDelay: true }, (socket) => this.#accept(socket));

  /** Unit ids that are not in `units` stay silent. */
  constructor(
    readonly units: Record<number, StandInUnit>,
    type: Framing = 'tcp',
  ) {
    this.link = { type, host: '127.0.0.1', port: 0 };
  }

  get url() {
    return `${this.link.type}://${this.link.host}:${this.link.port}`;
  }

  /** After `close`, it listens on the same port again. */
  async listen() {
    await once(this.#server.listen(this.link.port, this.link.host), 'listening');
    this.link = { ...this.link, port: (this.#server.address() as AddressInfo).port };
    return this;
  }

  dropConnections() {
    for (const socket of this.sockets) socket.destroy();
  }

  async close() {
    this.dropConnections();
    await new Promise((closed) => this.#server.close(closed));
  }

  #accept(socket: Socket) {
    this.connections += 1;
    this.sockets.add(socket);
    socket.setTimeout(this.idleLimitMs, () => socket.destroy());
    socket.on('close', () => this.sockets.delete(socket));
    socket.on('error', () => socket.destroy());
    let unread = Buffer.alloc(0);
    socket.on('data', (bytes) => {
      unread = Buffer.concat([unread, bytes]);
      const { lengthOf, open, close } = FRAMINGS[this.link.type];
      while (unread.length >= lengthOf(unread)) {
        const request = unread.subarray(0, lengthOf(unread));
        unread = unread.subarray(request.length);
        const message = open(request);
        const pdu = message && this.units[message[0]]?.answer(message.subarray(1));
        if (pdu) this.deliver(close([message[0], ...pdu], request), socket, request);
      }
    });
  }
}

/** Serves `units`, by unit id, on a free loopback port. */
export const startStandIn = (units: Record<number, StandInUnit>, type?: Framing) => new StandIn(units, type).listen();
