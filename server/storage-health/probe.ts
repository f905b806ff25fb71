import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import type { Breaker } from '../db/breaker';
import { connectionOptions } from '../db/connection';

const ASK_EVERY_MS = 1000;
const ASK_AGAIN_MS = 250;
/** Counted in ticks, so that a pause of our own process is not held against the database. */
const PATIENCE = { ticks: 8, tickMs: 500 };

/** Asks on a connection of its own, which a busy pool cannot delay, and works the breaker. Runs until `signal` aborts. */
export async function keepProbing(breaker: Breaker, log: Logger, signal: AbortSignal): Promise<void> {
  let socket = new Socket();
  let client: pg.Client | undefined;
  signal.addEventListener('abort', () => socket.destroy());

  async function ask() {
    if (!client) {
      socket = new Socket();
      client = new pg.Client({ ...connectionOptions(breaker.url), stream: () => socket });
      // A lost connection also fails the next query.
      client.on('error', () => {});
      await client.connect();
    }
    if (!breaker.isTripped) return void (await client.query('SELECT 1'));
    await breaker.reset(client);
    log.info('The database answers again');
  }

  let hasFailed = false;
  do {
    let ticks = 0;
    const waiting = setInterval(() => ++ticks === PATIENCE.ticks && socket.destroy(), PATIENCE.tickMs);
    try {
      await ask();
      hasFailed = false;
    } catch (err) {
      socket.destroy();
      client = undefined;
      // One connection can be closed under us while the database is well.
      if ((hasFailed || ticks >= PATIENCE.ticks) && !breaker.isTripped && !signal.aborted) {
        log.error({ err }, 'The database does not answer: storage is down');
        breaker.trip();
      }
      hasFailed = true;
    }
    clearInterval(waiting);
  } while (
    await sleep(hasFailed && !breaker.isTripped ? ASK_AGAIN_MS : ASK_EVERY_MS, true, { signal }).catch(() => false)
  );
}
