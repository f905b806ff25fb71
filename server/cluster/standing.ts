import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { Lease } from './lease';
import type { Relay } from './relay';

const LOOK_EVERY_MS = 500;
/** Another worker that still had the database this long after our last renewal shows that the fault is ours. */
const LEFT_BEHIND_MS = 5000;

type State = 'held' | 'outage' | 'cutOff';

const NEWS: Record<State, [level: 'info' | 'error', message: string]> = {
  held: ['info', 'The lease is renewed'],
  outage: ['error', 'The lease has lapsed, and no worker has the database: polling goes on, into the spool'],
  cutOff: ['error', 'The lease has lapsed, and another worker may take over: only pinned links are polled'],
};

/**
 * Whether a worker is still the only owner of its links. Taking them over needs the database, so it is even without
 * a lease, for as long as it would hear of a worker that has the database, and hears of none. Only a lease lets it write.
 */
export class Standing extends EventEmitter<{ changed: [] }> {
  readonly token: number;
  /** By token, on our monotonic clock. */
  readonly #othersSteadyAtMs = new Map<number, number>();
  readonly #timer = setInterval(() => this.#look(), LOOK_EVERY_MS);
  #told: State = 'held';

  constructor(
    private readonly lease: Lease,
    private readonly relay: Relay,
    private readonly log: Logger,
  ) {
    super();
    this.token = lease.token;
    relay.heard.on('steady', this.#onSteady);
    lease.on('lapsed', () => this.#tell());
  }

  /** Tells of a change first, so that no poll is held back from a poller that then goes on. */
  isOwner(): boolean {
    this.#tell();
    return this.#told !== 'cutOff';
  }

  stop(): void {
    clearInterval(this.#timer);
    this.relay.heard.off('steady', this.#onSteady);
  }

  readonly #onSteady = (token: number, agoMs: number) => {
    this.#othersSteadyAtMs.set(token, performance.now() - agoMs);
  };

  #state(): State {
    const { lease, relay } = this;
    if (lease.isHeld()) return 'held';
    const isLeftBehind = Math.max(...this.#othersSteadyAtMs.values()) > lease.renewedAtMs + LEFT_BEHIND_MS;
    return lease.isRevoked || isLeftBehind || !relay.isListening() ? 'cutOff' : 'outage';
  }

  #look(): void {
    const { steadyAtMs } = this.lease;
    // Also after the database has gone, for a worker whose links we took while it could not hear us.
    if (steadyAtMs !== null) this.relay.send('steady', this.token, performance.now() - steadyAtMs);
    this.#tell();
  }

  #tell(): void {
    const state = this.#state();
    if (state === this.#told) return;
    this.#told = state;
    const [level, message] = NEWS[state];
    this.log[level](message);
    this.emit('changed');
  }
}
