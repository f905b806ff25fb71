// Carries a request from a web process to the worker that can answer it.
import { randomUUID } from 'node:crypto';
import type { Link } from '@/lib/api/link';
import { GenDeckError } from '@/lib/errors';
import type { Principal } from '../auth/principal';
import type { Context } from '../context';
import type { Db } from '../db/client';
import { requireDevice } from '../fleet/queries';
import { explain } from '../http/errors';
import type { Route } from '../http/route';
import type { Answer, Call } from './messages';
import { noWorker, type Place, type PlacedRoute } from './placed';
import { keyOf } from './plan';
import type { Relay } from './relay';

const ARRIVE_WITHIN_MS = 3000;
/** A connection test reads a whole controller, perhaps behind others on a slow bus. */
const ANSWER_WITHIN_MS: Record<Place, number> = { device: 10_000, any: 10_000, link: 120_000 };

interface Input {
  principal: Principal;
  params: { id: string };
  body: { link: Link };
}

const nameOf = ({ method, path }: Route) => `${method} ${path}`;

async function workersFor(db: Db, place: Place, { principal, params, body }: Input) {
  const live = await db.$queryRaw<{ token: number; name: string; now: Date }[]>`
    SELECT token, name, now() FROM workers WHERE expires_at > now() ORDER BY token`;
  if (place === 'any') return live;
  if (place === 'device') {
    const { id: deviceId } = await requireDevice(db, principal, params.id);
    const lease = await db.linkLease.findUnique({ where: { deviceId } });
    return live.filter(({ token }) => token === lease?.token);
  }
  const where = { link: keyOf(body.link) };
  const pin = await db.linkPin.findUnique({ where });
  if (pin) return live.filter(({ name }) => name === pin.workerName);
  if (body.link.type === 'serial') {
    const message = 'Pin this serial link to the worker that has the port first, under Administration, Workers.';
    throw new GenDeckError('needs_pin', message, { status: 409, field: 'link' });
  }
  const lease = await db.linkLease.findFirst({ where });
  return lease ? live.filter(({ token }) => token === lease.token) : live.slice(0, 1);
}

function resultOf(answer: Answer): unknown {
  if ('error' in answer) throw new GenDeckError(answer.error.code, answer.error.message, answer.error);
  return 'text' in answer ? new Response(answer.text, answer) : answer.json;
}

/** Gives the function that turns a placed route into one that calls its worker: once, whatever becomes of the call. */
export function createForwarder({ db }: Context, relay: Relay) {
  const waiting = new Map<string, (answer: Answer) => void>();
  relay.heard.on('answer', (id, answer) => waiting.get(id)?.(answer));

  async function ask(call: Call, withinMs: number) {
    if (!relay.send('call', call)) throw noWorker('Redis is away');
    let timer: NodeJS.Timeout | undefined;
    const answer = await new Promise<Answer | null>((resolve) => {
      waiting.set(call.id, resolve);
      timer = setTimeout(resolve, withinMs, null);
    });
    clearTimeout(timer);
    waiting.delete(call.id);
    if (answer) return resultOf(answer);
    const advice = 'If this was a command, it may have been sent: look at the device’s commands before you repeat it.';
    throw new GenDeckError('worker_silent', `The worker did not answer. ${advice}`, { status: 504 });
  }

  return ({ place, ...route }: PlacedRoute): Route => {
    if (!place) return route;
    return {
      ...route,
      async handle(given) {
        const input = { ...given, request: undefined };
        const workers = await workersFor(db, place, input as Input);
        if (workers.length === 0) throw noWorker();
        const asked = workers.map(({ token, now }) => {
          const expiresAt = now.getTime() + ARRIVE_WITHIN_MS;
          return ask({ id: randomUUID(), token, expiresAt, route: nameOf(route), input }, ANSWER_WITHIN_MS[place]);
        });
        return Promise.any(asked).catch(({ errors }: AggregateError) => Promise.reject(errors[0] as Error));
      },
    };
  };
}

/** Runs a call on a worker, once `admit` has let it in. */
export async function answerCall(call: Call, routes: PlacedRoute[], { log }: Context, admit: () => Promise<void>) {
  try {
    await admit();
    const route = routes.find((each) => each.place && nameOf(each) === call.route);
    if (!route) throw noWorker('The worker runs another version of GenDeck');
    const result = await route.handle(call.input as Parameters<Route['handle']>[0]);
    if (!(result instanceof Response)) return { json: result };
    return { text: await result.text(), status: result.status, headers: Object.fromEntries(result.headers) };
  } catch (error) {
    const { code, message, status, field } = explain(error, log);
    return { error: { code, message, status, field } };
  }
}
