import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { createAdapter } from '@socket.io/redis-adapter';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { Server } from 'socket.io';
import { GenDeckError, messageOf } from '@/lib/errors';
import { keptSecret } from '../auth/secrets';
import type { Context } from '../context';
import type { EventBus } from '../events';
import type { Messages } from './messages';

/** Polls travel as frames, and each process finds edited devices in the database. */
const CARRIED = ['alarm.changed', 'command.changed', 'invalidated', 'access.changed'] as const;
/** A process that stops reading is cut off by Redis, and a connection that dies without a word by this. */
const SILENCE_LIMIT_MS = 15_000;
const PING_EVERY_MS = 1000;
/** Every worker speaks several times within this. */
const EARSHOT_MS = 3000;

type Envelope = [sender: string, number: number, name: keyof Messages, args: unknown[]];

export interface Relay {
  /** What other processes say. `missed` tells that some of it was lost. */
  heard: EventEmitter<Messages & { missed: [] }>;
  /** To every other process, at most once. False if it certainly did not leave. */
  send<Name extends keyof Messages>(name: Name, ...args: Messages[Name]): boolean;
  /** Whether Redis has answered throughout the last seconds, so that the silence of others means something. */
  isListening(): boolean;
  stop(): Promise<void>;
}

async function connect(url: string): Promise<Redis> {
  // Nothing is kept to be sent later, or sent again.
  const client = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    commandTimeout: SILENCE_LIMIT_MS,
    socketTimeout: SILENCE_LIMIT_MS,
    retryStrategy: () => 500,
  });
  let cause: unknown;
  client.on('error', (error) => (cause = error));
  await client.connect().catch((error: unknown) => {
    client.disconnect();
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : (cause ?? error));
    const message = `Cannot connect to Redis (${reason}). Check REDIS_URL, and that Redis is running.`;
    throw new GenDeckError('redis_unreachable', message, { cause });
  });
  return client;
}

function reportOutages(client: Redis, log: Logger) {
  let isAway = false;
  client.on('reconnecting', () => {
    if (!isAway) log.error('Redis is away: live values and commands wait for it, while polling and alarms go on');
    isAway = true;
  });
  client.on('ready', () => {
    log.info('Redis is back');
    isAway = false;
  });
}

function keepPinging(subscriber: Redis) {
  let [answeredAtMs, unbrokenSinceMs] = [-Infinity, Infinity];
  const isRecent = () => performance.now() - answeredAtMs < EARSHOT_MS;
  function onAnswer() {
    if (!isRecent()) unbrokenSinceMs = performance.now();
    answeredAtMs = performance.now();
  }
  const timer = setInterval(() => void subscriber.ping().then(onAnswer, () => undefined), PING_EVERY_MS);
  return {
    isListening: () => isRecent() && performance.now() - unbrokenSinceMs >= EARSHOT_MS,
    stop: () => clearInterval(timer),
  };
}

/** Joins the other processes on this database, through socket.io's Redis adapter. */
export async function startRelay({ db, log }: Context, url: string): Promise<Relay> {
  // A call can be a command, so being able to reach Redis must not be enough to make one.
  const secret = await keptSecret(db, 'relay');
  const sign = (text: string) => createHmac('sha256', secret).update(text).digest('hex');
  const publisher = await connect(url);
  const subscriber = await connect(url).catch((error: unknown) => {
    publisher.disconnect();
    throw error;
  });
  reportOutages(publisher, log);

  // The adapter leaves a refused publish unhandled, which would end the process.
  const publish = publisher.publish.bind(publisher);
  publisher.publish = (channel, message) => publish(channel, message).catch(() => 0);
  const io = new Server({ adapter: createAdapter(publisher, subscriber, { key: `gendeck-${sign('').slice(0, 12)}` }) });
  await subscriber.ping();
  const pinging = keepPinging(subscriber);

  const heard: Relay['heard'] = new EventEmitter();
  const self = randomUUID();
  const lastNumbers = new Map<string, number>();
  let sent = 0;

  io.on('relay', (text: string, signature: string) => {
    try {
      if (!timingSafeEqual(Buffer.from(sign(text)), Buffer.from(signature))) throw new Error('Its signature is wrong.');
      const [sender, number, name, args] = JSON.parse(text) as Envelope;
      const last = lastNumbers.get(sender) ?? number - 1;
      if (number <= last) return;
      lastNumbers.set(sender, number);
      if (number > last + 1) heard.emit('missed');
      (heard as EventEmitter).emit(name, ...args);
    } catch (err) {
      log.error({ err }, 'A message from another process was not taken in');
    }
  });

  const send: Relay['send'] = (name, ...args) => {
    const text = JSON.stringify([self, ++sent, name, args] satisfies Envelope);
    return publisher.status === 'ready' && io.serverSideEmit('relay', text, sign(text));
  };
  // Its number shows the others whether they have missed anything.
  publisher.on('ready', () => send('replan'));
  subscriber.on('ready', () => heard.emit('missed'));

  return {
    heard,
    send,
    isListening: pinging.isListening,
    async stop() {
      pinging.stop();
      await publisher.quit().catch(() => publisher.disconnect());
      subscriber.disconnect();
    },
  };
}

/** Makes this bus one with those of the other processes, for as long as `maySpeak`. Gives the function that ends it. */
export function carryEvents(relay: Relay, events: EventBus, maySpeak = () => true): () => void {
  const bus = events as EventEmitter;
  const senders = new Map<string, (...args: unknown[]) => void>();
  for (const name of CARRIED) senders.set(name, (...args) => void (maySpeak() && relay.send('event', name, args)));
  for (const [name, sender] of senders) bus.on(name, sender);

  function deliver(name: string, args: unknown[]) {
    for (const listener of bus.listeners(name)) if (listener !== senders.get(name)) Reflect.apply(listener, bus, args);
  }
  relay.heard.on('event', deliver);
  return () => {
    relay.heard.off('event', deliver);
    for (const [name, sender] of senders) bus.off(name, sender);
  };
}
