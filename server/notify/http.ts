import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { messageOf } from '@/lib/errors';
import { isRefusedHost } from '@/lib/notify/addresses';
import { DeliveryError } from './channel';

const TIMEOUT_MS = 15_000;
const MAX_ANSWER_BYTES = 16_384;

interface HttpRequest {
  url: string;
  /** POST if left out. */
  method?: 'GET' | 'POST';
  headers?: Record<string, string | number>;
  body?: string | Buffer;
  signal?: AbortSignal;
  timeoutMs?: number;
}

export interface HttpAnswer {
  status: number;
  /** 2xx. A redirect is not followed, and is not ok. */
  ok: boolean;
  headers: IncomingHttpHeaders;
  /** The start of the body. */
  text: string;
}

type Addresses = [LookupAddress, ...LookupAddress[]];

/** The host's addresses, unless any is refused. Connect to these and not to the name, whose answer may change. */
export async function resolveAllowed(host: string, resolve = (name: string) => lookup(name, { all: true })) {
  // Retried: a router that has lost its uplink can answer any name with an address of its own.
  const refusal = new DeliveryError(`${host} is a link-local or cloud metadata address.`, { retry: true });
  if (isRefusedHost(host)) throw refusal;
  const addresses = await resolve(host.replace(/^\[(.*)]$/, '$1')).catch(() => []);
  if (addresses.length === 0) throw new DeliveryError(`The name ${host} could not be resolved.`, { retry: true });
  if (addresses.some(({ address }) => isRefusedHost(address))) throw refusal;
  return addresses as Addresses;
}

async function readStart(response: IncomingMessage): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      bytes = Buffer.concat([bytes, chunk as Buffer]);
      if (bytes.length >= MAX_ANSWER_BYTES) break;
    }
  } catch {
    // The status has arrived, and a body that breaks off does not undo it.
  }
  return bytes.subarray(0, MAX_ANSWER_BYTES).toString();
}

/** Gives the answer, whatever its status. With no answer it throws a `DeliveryError` that asks for a retry. */
export async function sendHttp(request: HttpRequest): Promise<HttpAnswer> {
  const { method = 'POST', headers, body, timeoutMs = TIMEOUT_MS } = request;
  const url = new URL(request.url);
  const addresses = await resolveAllowed(url.hostname);
  const timeout = AbortSignal.timeout(timeoutMs);
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      (url.protocol === 'https:' ? secureRequest : plainRequest)(url, {
        method,
        headers: { 'user-agent': 'GenDeck', ...headers },
        agent: false,
        signal: request.signal ? AbortSignal.any([request.signal, timeout]) : timeout,
        lookup: (_name, { all }, found) =>
          all ? found(null, addresses) : found(null, addresses[0].address, addresses[0].family),
      })
        .on('response', resolve)
        .on('error', reject)
        .end(body);
    });
    const status = response.statusCode ?? 0;
    return { status, ok: status >= 200 && status < 300, headers: response.headers, text: await readStart(response) };
  } catch (error) {
    const cause = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    const problem = timeout.aborted ? `did not answer within ${timeoutMs / 1000} s` : `could not be reached (${cause})`;
    throw new DeliveryError(`${url.host} ${problem}.`, { retry: true });
  }
}

/** Retry-After, which is a number of seconds or a date, as a wait from `now`. */
export function retryAfterMsOf({ headers }: Pick<HttpAnswer, 'headers'>, now: number): number | undefined {
  const text = headers['retry-after']?.trim() ?? '';
  const waitMs = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now;
  return waitMs > 0 ? waitMs : undefined;
}

/** Says nothing of the body, in which a server may repeat the secret path that it was asked for. */
export const describeStatus = ({ status }: HttpAnswer) =>
  `The receiver answered with status ${status}${status >= 300 && status < 400 ? ', and redirects are not followed' : ''}.`;
