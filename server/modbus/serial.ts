import { access, constants, stat } from 'node:fs/promises';
import { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SerialPort } from 'serialport';
import type { SerialLink } from '@/lib/api/link';
import { messageOf } from '@/lib/errors';
import {
  hasCode,
  notSerialPort,
  portBusy,
  portFailed,
  portForbidden,
  portMissing,
  serialUnavailable,
} from './failures';

/** Our own last connection lets go of its lock a moment after it was closed. */
const BUSY_WAITS_MS = [50, 200];
const CHECK_PORT_EVERY_MS = 5000;

/** Opens a serial port, locked against other programs. */
export async function openSerial(link: SerialLink): Promise<Duplex> {
  if (process.platform !== 'win32') await checkDevice(link.path);
  for (const waitMs of BUSY_WAITS_MS) {
    try {
      return await open(link);
    } catch (error) {
      if (!hasCode(error, 'port_busy')) throw error;
      await sleep(waitMs);
    }
  }
  return open(link);
}

/** Requests must never be written into a file or onto a disk. */
async function checkDevice(path: string): Promise<void> {
  const refuse = ({ code }: NodeJS.ErrnoException) => {
    throw code === 'EACCES' || code === 'EPERM' ? portForbidden(path) : portMissing(path);
  };
  if (!(await stat(path).catch(refuse)).isCharacterDevice()) throw notSerialPort(path);
  await access(path, constants.R_OK | constants.W_OK).catch(refuse);
}

async function open({ path, baudRate, parity, stopBits }: SerialLink): Promise<Duplex> {
  // It has a native part, which a server without serial links need not be able to load.
  const library = await import('serialport').catch((error: unknown) => {
    throw serialUnavailable(messageOf(error));
  });
  const port = new library.SerialPort({ path, baudRate, parity, stopBits, dataBits: 8, autoOpen: false });
  await new Promise<void>((resolve, reject) =>
    port.open((error) => (error ? reject(explain(path, error.message)) : resolve())),
  );
  return streamOf(port);
}

/** The library gives only the system's words, and no code. */
function explain(path: string, reason: string): Error {
  if (/lock|busy|temporarily unavailable|access denied/i.test(reason)) return portBusy(path);
  if (/permission denied|not permitted/i.test(reason)) return portForbidden(path);
  if (/no such|not found/i.test(reason)) return portMissing(path);
  return /inappropriate ioctl/i.test(reason) ? notSerialPort(path) : portFailed(path, reason);
}

/** Destroying the library's own stream would leave the port open and locked. */
function streamOf(port: SerialPort): Duplex {
  const stream = new Duplex({
    read() {},
    write: (bytes: Buffer, _encoding, written) => void port.write(bytes, written),
    destroy: (error, destroyed) => (port.isOpen ? port.close(() => destroyed(error)) : destroyed(error)),
  });
  port.on('data', (bytes: Buffer) => stream.push(bytes));
  for (const event of ['end', 'error', 'close']) port.on(event, () => stream.destroy());
  // If the port hangs up between two reads, the library spins and says so to nobody. A drain fails.
  const onDrained = (error: Error | null) => (error ? stream.destroy() : stream.destroyed || checking.refresh());
  // One at a time, since each holds a thread for as long as the port takes.
  const checking: NodeJS.Timeout = setTimeout(() => port.drain(onDrained), CHECK_PORT_EVERY_MS);
  return stream.once('close', () => clearTimeout(checking));
}
