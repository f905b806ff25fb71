import { noteWaitingPolls } from '../pacing';
import { rightOfWay } from '../right-of-way';

// Waking up costs more than a poll does, so devices are polled in groups, and the groups spread over the second.
const GROUP_SIZE = 50;
const SPREAD_OVER_MS = 1000;
/** Steps of this share of a period fill it evenly, however many are taken. */
const GOLDEN_SHARE = 0.618034;
/**
 * A turn of the event loop starts this many tasks, and one more for each millisecond that the last turn took, up to
 * the most. So in an overload polls come late, but commands and queries, which need many turns, do not each wait behind
 * the whole fleet.
 */
const TASKS_A_TURN = 10;
const MOST_TASKS_A_TURN = 30;
/** Or a fleet that is mostly favoured would leave the rest unpolled. */
const MOST_FAVOURED_IN_A_ROW = 3;
/** In a turn: too few to hold anything up. */
const FAVOURED_DESPITE_RIGHT_OF_WAY = 3;

type Task = () => void;

interface Wakeup {
  timer: NodeJS.Timeout;
  /** With whether each is favoured. */
  tasks: Map<Task, boolean>;
}

function startFirstOf(tasks: Set<Task>): void {
  const [task] = tasks;
  if (!task) return;
  tasks.delete(task);
  task();
}

/** The clock that pollers share. Times are by `performance.now()`. */
export class Beat {
  readonly #wakeups = new Map<number, Wakeup>();
  readonly #due = new Set<Task>();
  readonly #dueAndFavoured = new Set<Task>();
  #favouredInARow = 0;
  #nextTurn: NodeJS.Immediate | NodeJS.Timeout | undefined;
  #originMs = 0;
  #joined = 0;
  #rush = { sinceMs: -Infinity, joined: 0 };

  /**
   * When a new device's first poll is due. That is the last beat of its group, so it is polled at once, unless many
   * have just joined, as at a start: then it is the next.
   */
  join(intervalMs: number, nowMs: number): number {
    if (this.#joined === 0) this.#originMs = Math.floor(nowMs);
    if (nowMs - this.#rush.sinceMs > SPREAD_OVER_MS) this.#rush = { sinceMs: nowMs, joined: 0 };
    const periodMs = Math.min(intervalMs, SPREAD_OVER_MS);
    const group = Math.floor(this.#joined++ / GROUP_SIZE);
    const phaseMs = this.#originMs + Math.round(((group * GOLDEN_SHARE) % 1) * periodMs);
    const beatAtMs = phaseMs + periodMs * Math.floor((nowMs - phaseMs) / periodMs);
    return ++this.#rush.joined > GROUP_SIZE ? beatAtMs + periodMs : beatAtMs;
  }

  /** Tasks for the same time share a timer. A favoured one goes ahead of those that wait for their turn. */
  at(dueAtMs: number, task: Task, favoured = false): void {
    const known = this.#wakeups.get(dueAtMs);
    if (known) return void known.tasks.set(task, favoured);
    const tasks = new Map([[task, favoured]]);
    const wake = () => {
      this.#wakeups.delete(dueAtMs);
      tasks.forEach((isFavoured, each) => (isFavoured ? this.#dueAndFavoured : this.#due).add(each));
      if (!this.#nextTurn) this.#startDue(performance.now());
    };
    this.#wakeups.set(dueAtMs, { tasks, timer: setTimeout(wake, Math.max(0, Math.ceil(dueAtMs - performance.now()))) });
  }

  cancel(dueAtMs: number, task: Task): void {
    this.#due.delete(task);
    this.#dueAndFavoured.delete(task);
    const wakeup = this.#wakeups.get(dueAtMs);
    if (!wakeup?.tasks.delete(task) || wakeup.tasks.size > 0) return;
    clearTimeout(wakeup.timer);
    this.#wakeups.delete(dueAtMs);
  }

  readonly #startDue = (lastTurnAtMs: number): void => {
    noteWaitingPolls(this.#due.size);
    if (rightOfWay.isTaken) {
      this.#nextTurn = setTimeout(() => this.#startDue(performance.now()), 1);
      for (let started = 0; started < FAVOURED_DESPITE_RIGHT_OF_WAY; started++) startFirstOf(this.#dueAndFavoured);
      return;
    }
    const nowMs = performance.now();
    const allowed = Math.min(MOST_TASKS_A_TURN, TASKS_A_TURN + Math.floor(nowMs - lastTurnAtMs));
    // Also after the last task, so that timers which fire together share one allowance.
    this.#nextTurn = this.#isAnyDue ? setImmediate(this.#startDue, nowMs) : undefined;
    for (let started = 0; started < allowed && this.#isAnyDue; started++) {
      const yields = this.#favouredInARow >= MOST_FAVOURED_IN_A_ROW && this.#due.size > 0;
      const favoured = this.#dueAndFavoured.size > 0 && !yields;
      this.#favouredInARow = favoured ? this.#favouredInARow + 1 : 0;
      startFirstOf(favoured ? this.#dueAndFavoured : this.#due);
    }
  };

  get #isAnyDue(): boolean {
    return this.#due.size + this.#dueAndFavoured.size > 0;
  }
}
