import { GenDeckError } from '@/lib/errors';

const failure = (code: string, message: string) => new GenDeckError(code, message, { status: 502 });

export const asError = (error: unknown) => (error instanceof Error ? error : new Error(String(error)));

export const hasCode = (error: unknown, code: string) => error instanceof GenDeckError && error.code === code;

export const hostNotFound = (host: string) =>
  failure('host_not_found', `The host name ${host} was not found. Check its spelling, or use the IP address.`);

export const connectionRefused = (address: string) =>
  failure(
    'connection_refused',
    `${address} refused the connection. Check the port, and that Modbus is switched on there.`,
  );

export const hostSilent = (address: string, detail: string) =>
  failure(
    'no_answer',
    `No answer from ${address} (${detail}). Check the address, the power, the network cable and any firewall.`,
  );

export const connectionClosed = (address: string) =>
  failure(
    'connection_closed',
    `The connection to ${address} was closed. Check the port, and that other Modbus clients have not taken all its connections.`,
  );

export const notModbus = (address: string, reason: string) =>
  failure(
    'not_modbus',
    `What ${address} sent is not Modbus TCP: ${reason}. Check the port, and whether the link type should be RTU over TCP.`,
  );

export const badReply = (address: string, reason: string) =>
  failure('bad_reply', `A reply from ${address} was discarded: ${reason}. Check the unit id, and the link type.`);

/** The connection stands, but a request on it went unanswered. */
export class UnitSilent extends GenDeckError {
  constructor(address: string, unitId: number, timeoutMs: number) {
    super(
      'no_answer',
      `${address} is open, but unit ${unitId} gave no answer within ${timeoutMs} ms. ` +
        'Check the unit id, the link’s type and settings, and the controller’s power and wiring.',
      { status: 502 },
    );
  }
}

export const damagedReply = (address: string, reason: string) =>
  failure(
    'damaged_reply',
    `A reply from ${address} was damaged: ${reason}. Check the link type, the baud rate and parity, the bus wiring, and that no two units share an id.`,
  );

export const lineBusy = (address: string) =>
  failure(
    'line_busy',
    `The line at ${address} never fell silent, so nothing was sent. Check for a second master on the bus, and its wiring and bias.`,
  );

export const broadcastRefused = () =>
  failure(
    'wrong_unit',
    'Unit id 0 reaches every unit on an RTU bus at once, so it is never used. Give the controller’s own id.',
  );

export const linkConflict = (address: string, inUse: string, wanted: string) =>
  new GenDeckError(
    'link_conflict',
    `${address} is already in use as ${inUse}, so it cannot also be ${wanted}. Give every device on it the same link settings.`,
    { status: 409 },
  );

export const portMissing = (path: string) =>
  failure('port_missing', `There is no serial port ${path}. Check the path, and that the adapter is plugged in.`);

export const portBusy = (path: string) =>
  failure('port_busy', `Another program holds the serial port ${path}. Close it, or use another port.`);

export const portForbidden = (path: string) =>
  failure(
    'port_forbidden',
    `GenDeck has no permission to open ${path}. Add its user to the port’s group (often dialout), and restart it.`,
  );

export const notSerialPort = (path: string) =>
  failure('not_serial_port', `${path} is not a serial port. Give a device such as /dev/ttyUSB0.`);

export const portFailed = (path: string, reason: string) =>
  failure(
    'port_failed',
    `${path} could not be opened (${reason}). Check that the adapter has this baud rate and parity.`,
  );

export const serialUnavailable = (reason: string) =>
  failure(
    'serial_unavailable',
    `Serial ports cannot be used on this machine (${reason}). Install GenDeck again, or use a serial device server.`,
  );

export const repliesLate = (address: string, unitId: number) =>
  failure(
    'late_replies',
    `Unit ${unitId} at ${address} answers only after the timeout, so its replies are discarded. Raise the timeout.`,
  );
