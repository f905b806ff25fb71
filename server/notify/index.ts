import { isIPv6 } from 'node:net';
import { type Capability, type Context, isWeb } from '../context';
import type { Settings } from '../settings';
import { CHANNELS } from './channels';
import { Dispatcher } from './dispatcher';
import { createHeartbeat } from './heartbeat';
import { pruneLog } from './record';
import { channelRoutes } from './routes';
import { createVault } from './vault';

/** One small query, which finds retries that have come due and whatever another process queued. */
const LOOK_EVERY_MS = 1000;
/** With nothing to send for this long, it looks less often, which a small box at rest feels. */
const QUIET = { afterMs: 60_000, lookEveryMs: 5000 };
/** An alarm is looked for sooner, and a flood of them shares the look. */
const GATHER_MS = 20;
const PRUNE_EVERY_MS = 3_600_000;

function baseUrlOf({ publicUrl, host, port }: Settings): string {
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return publicUrl ?? `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
}

/** Sends what the outbox holds, beats the heartbeat, and serves the channels. */
export function startNotify(context: Context, settings: Settings): Capability {
  const { db, events, log, now } = context;
  const sender = { ...context, vault: createVault(settings), baseUrl: baseUrlOf(settings), kinds: CHANNELS };
  const stopping = new AbortController();
  const dispatcher = new Dispatcher(sender);
  const heartbeat = createHeartbeat(sender, stopping.signal);
  let looking: Promise<void> | undefined;
  let pruning: Promise<void> | undefined;
  let soon: NodeJS.Timeout | undefined;
  let prunedAt = 0;
  let isBlind = false;
  let [stirredAtMs, lookedAtMs] = [performance.now(), 0];

  async function look(): Promise<void> {
    lookedAtMs = performance.now();
    try {
      if (await dispatcher.look()) stirredAtMs = lookedAtMs;
    } catch (err) {
      if (!isBlind) log.error({ err }, 'Cannot read the outbox: trying again');
      isBlind = true;
      return;
    }
    isBlind = false;
    heartbeat.look();
    if (now() - prunedAt < PRUNE_EVERY_MS) return;
    prunedAt = now();
    pruning = pruneLog(db, now()).catch((err: unknown) => log.error({ err }, 'Cannot prune the delivery log'));
  }

  function lookSoon(): void {
    // Only workers send, so that the heartbeat stops when nothing is polled.
    if (isWeb(context)) return;
    soon ??= setTimeout(() => {
      soon = undefined;
      looking ??= look().finally(() => (looking = undefined));
    }, GATHER_MS);
  }

  function onAlarm(): void {
    stirredAtMs = performance.now();
    lookSoon();
  }

  const timer = setInterval(() => {
    const nowMs = performance.now();
    if (isBlind || nowMs - stirredAtMs < QUIET.afterMs || nowMs - lookedAtMs >= QUIET.lookEveryMs) lookSoon();
    else if (!isWeb(context)) heartbeat.look();
  }, LOOK_EVERY_MS);
  events.on('alarm.changed', onAlarm);
  lookSoon();

  return {
    routes: [...channelRoutes(sender, stopping.signal), ...heartbeat.routes],
    async stop() {
      events.off('alarm.changed', onAlarm);
      clearInterval(timer);
      clearTimeout(soon);
      stopping.abort();
      await looking;
      await Promise.all([dispatcher.stop(), heartbeat.settled(), pruning]);
    },
  };
}
