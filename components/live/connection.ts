import { focusManager, type QueryClient } from '@tanstack/react-query';
import { io, type Socket } from 'socket.io-client';
import {
  type ClientEvents,
  type DeviceUpdate,
  MAX_WATCHED_DETAILS,
  MAX_WATCHED_SUMMARIES,
  PULSE_MS,
  type ServerEvents,
  type StorageState,
  type Watch,
} from '@/lib/api/events';
import { createRefresher } from '../queries/refresh';
import { keepWatched, markLost, type Pushes, record } from './pushed';

export interface LiveState {
  status: 'connecting' | 'live' | 'lost';
  pushes: Pushes;
  storage: StorageState;
}

export const STORAGE_WELL: StorageState = { down: false, alarms: [], moreAlarms: 0 };

export const LIVE_KEY = ['live'];

const SILENCE_LIMIT_MS = 3 * PULSE_MS;
const CHECK_EVERY_MS = 500;
/** A large fleet's updates are drawn together. */
const GATHER_MS = 50;

/** The page's one socket. It writes a LiveState into the query cache. */
export class LiveConnection {
  readonly #socket: Socket<ServerEvents, ClientEvents>;
  readonly #refresh: ReturnType<typeof createRefresher>;
  readonly #wishes = new Set<Partial<Watch>>();
  readonly #pushes: Pushes = new Map();
  #watch: Watch = { summaries: [], details: [] };
  #status: LiveState['status'] = 'connecting';
  #storage = STORAGE_WELL;
  /** By the wall clock, which unlike `performance.now` runs on while the machine sleeps. */
  #heardAtMs = 0;
  #gathering: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly client: QueryClient) {
    this.#refresh = createRefresher(client);
    this.#socket = io({
      autoConnect: false,
      transports: ['websocket', 'polling'],
      tryAllTransports: true,
      timeout: SILENCE_LIMIT_MS / 2,
      reconnectionDelay: 500,
      reconnectionDelayMax: 3000,
    });
    this.#socket
      .on('connect', () => this.#connected())
      .on('disconnect', () => this.#lost())
      .on('connect_error', () => this.#lost())
      .on('pulse', () => this.#heard())
      .on('device.updated', (update) => this.#updated(update))
      .on('storage.changed', (storage) => this.#storageChanged(storage))
      .on('alarm.changed', () => void this.#refresh('alarms'))
      .on('command.changed', () => void this.#refresh('commands'))
      .on('invalidated', ({ resource }) => {
        void this.#refresh(resource);
        // Alarms and devices carry the names of what they belong to, and go when that is deleted.
        if (resource !== 'demo') void this.#refresh('alarms');
        if (resource === 'sites') void this.#refresh('devices');
      });
  }

  /** Returns the function that closes it. */
  open(): () => void {
    const check = () => this.#checkSilence();
    const timer = setInterval(check, CHECK_EVERY_MS);
    document.addEventListener('visibilitychange', check);
    this.#heardAtMs = Date.now();
    this.#socket.connect();
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', check);
      this.#socket.disconnect();
      focusManager.setFocused(undefined);
    };
  }

  /** Returns the function that withdraws the wish. */
  watch(wish: Partial<Watch>): () => void {
    // Deferred, so that one wish replacing another does not drop what both hold.
    const changed = () => queueMicrotask(() => this.#mergeWishes());
    this.#wishes.add(wish);
    changed();
    return () => {
      this.#wishes.delete(wish);
      changed();
    };
  }

  #mergeWishes() {
    const idsOf = (level: keyof Watch, limit: number) =>
      [...new Set([...this.#wishes].flatMap((wish) => wish[level] ?? []))].slice(0, limit);
    const watch = {
      summaries: idsOf('summaries', MAX_WATCHED_SUMMARIES),
      details: idsOf('details', MAX_WATCHED_DETAILS),
    };
    if (JSON.stringify(watch) === JSON.stringify(this.#watch)) return;
    this.#watch = watch;
    keepWatched(this.#pushes, watch);
    this.#publish();
    if (this.#socket.connected) this.#socket.emit('watch', watch);
  }

  #connected() {
    this.#heardAtMs = Date.now();
    this.#status = 'live';
    this.#storageChanged(STORAGE_WELL);
    this.#socket.emit('watch', this.#watch);
    // Whatever changed before now was pushed to nobody.
    this.#refreshAll();
  }

  #storageChanged(storage: StorageState) {
    const isBack = this.#storage.down && !storage.down;
    this.#storage = storage;
    // Out of focus, a query that fails waits with its data instead of ending in an error, and none is repeated.
    focusManager.setFocused(storage.down ? false : undefined);
    this.#publish();
    if (isBack) this.#refreshAll();
  }

  #refreshAll() {
    const cached = this.client
      .getQueryCache()
      .getAll()
      .map(({ queryKey }) => String(queryKey[0]));
    for (const resource of new Set(cached)) if (resource !== 'live') void this.#refresh(resource);
  }

  #lost() {
    this.#status = 'lost';
    markLost(this.#pushes);
    this.#publish();
    // The server turned us away. If the session has ended, the 401 leads to sign-in.
    if (!this.#socket.active) void this.#refresh('me');
  }

  /** False if this ends a long silence, as on waking: what was waiting in the socket is then old. */
  #heard(): boolean {
    this.#checkSilence();
    if (this.#status === 'live') this.#heardAtMs = Date.now();
    return this.#status === 'live';
  }

  #checkSilence() {
    if (Math.abs(Date.now() - this.#heardAtMs) < SILENCE_LIMIT_MS) return;
    this.#heardAtMs = Date.now();
    this.#lost();
    this.#socket.disconnect().connect();
  }

  #updated(update: DeviceUpdate) {
    const inDetail = this.#watch.details.includes(update.id);
    if (!this.#heard() || !(inDetail || this.#watch.summaries.includes(update.id))) return;
    record(this.#pushes, inDetail ? update : { ...update, points: undefined });
    this.#gathering ??= setTimeout(() => this.#publish(), GATHER_MS);
  }

  #publish() {
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    this.client.setQueryData<LiveState>(LIVE_KEY, {
      status: this.#status,
      pushes: new Map(this.#pushes),
      storage: this.#storage,
    });
  }
}
