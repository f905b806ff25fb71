import { GenDeckError } from '@/lib/errors';

const failure = (code: string, message: string) => new GenDeckError(code, message, { status: 502 });

export const hasCode = (error: unknown, code: string) => error instanceof GenDeckError && error.code === code;

export const hostNotFound = (host: string) =>
  failure('host_not_found', `The host name ${host} was not found. Check its spelling, or use the IP address.`);

export const connectionRefused = (address: string) =>
  failure(
    'connection_refused',
    `${address} refused the connection. Check the port, and that Modbus TCP is switched on there.`,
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
    `What ${address} sent is not Modbus TCP: ${reason}. Check the port and the protocol that is set there.`,
  );

export const badReply = (address: string, reason: string) =>
  failure(
    'bad_reply',
    `A reply from ${address} was discarded: ${reason}. Check the unit id, and that the port serves Modbus TCP.`,
  );

/** The connection stands, but a request on it went unanswered. */
export class UnitSilent extends GenDeckError {
  constructor(address: string, unitId: number, timeoutMs: number) {
    super(
      'no_answer',
      `${address} accepts the connection, but unit ${unitId} gave no answer within ${timeoutMs} ms. ` +
        'Check the unit id, and the controller’s power and wiring.',
      { status: 502 },
    );
  }
}
