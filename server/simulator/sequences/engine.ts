import type { Engine } from '../plant/engine';
import { Stage } from './timing';

const USUAL_CRANK_ATTEMPTS = 3;
/** The starter drops out at this share of rated speed. */
const CRANK_DISCONNECT_SPEED = 0.3;

export type EngineDelay = 'preheat' | 'cranking' | 'crankRest' | 'safety' | 'warmingUp' | 'coolingDown' | 'stopping';
export type EngineStage = EngineDelay | 'standby' | 'running';
export type EngineSeconds = Record<EngineDelay, number>;

/** `stop` cools a loaded engine first; `halt` cuts the fuel at once. */
export type EngineDemand = 'run' | 'stop' | 'halt';
type EngineFailure = 'failedToStart' | 'stalled';

export const USUAL_ENGINE_SECONDS: EngineSeconds = {
  preheat: 2,
  cranking: 8,
  crankRest: 10,
  safety: 3,
  warmingUp: 2,
  coolingDown: 60,
  stopping: 10,
};

/** Starts and stops an engine through its fuel and starter relays. */
export class EngineSequence {
  readonly stage = new Stage<EngineStage>('standby');
  /** Holds the engine down until its controller clears it. */
  failure: EngineFailure | null = null;
  private attempts = 0;
  private mostAttempts = USUAL_CRANK_ATTEMPTS;

  constructor(
    private readonly engine: Engine,
    private seconds: EngineSeconds,
  ) {}

  /** For a controller whose own settings time the engine. */
  configure(seconds: EngineSeconds, mostAttempts: number): void {
    this.seconds = seconds;
    this.mostAttempts = mostAttempts;
  }

  step(elapsedMs: number, demand: EngineDemand): void {
    const { stage, engine } = this;
    stage.step(elapsedMs);
    const next = this.next(this.failure ? 'halt' : demand);
    if (!next) return;
    if (next === 'preheat') this.attempts = 0;
    if (next === 'cranking') this.attempts += 1;
    stage.enter(next, next === 'standby' || next === 'running' ? Infinity : this.seconds[next]);
    engine.starterRelay = stage.is('cranking');
    engine.fuelRelay = stage.is('cranking', 'safety', 'warmingUp', 'running', 'coolingDown');
  }

  private next(demand: EngineDemand): EngineStage | false {
    const { stage, engine } = this;
    if (stage.is('standby')) return demand === 'run' && 'preheat';
    if (stage.is('stopping')) return stage.expired && engine.speed === 0 && 'standby';
    if (demand === 'halt') return 'stopping';
    if (stage.is('preheat', 'cranking', 'crankRest')) return demand === 'run' ? this.nextInStart() : 'stopping';
    if (!engine.firing) return this.fail('stalled');
    if (stage.is('coolingDown')) return demand === 'run' ? 'running' : stage.expired && 'stopping';
    if (demand === 'stop') return stage.is('running') ? 'coolingDown' : 'stopping';
    return stage.expired && (stage.is('safety') ? 'warmingUp' : 'running');
  }

  private nextInStart(): EngineStage | false {
    const { stage, engine } = this;
    if (!stage.is('cranking')) return stage.expired && 'cranking';
    if (engine.firing) return engine.speed >= CRANK_DISCONNECT_SPEED && 'safety';
    return stage.expired && (this.attempts < this.mostAttempts ? 'crankRest' : this.fail('failedToStart'));
  }

  private fail(failure: EngineFailure): EngineStage {
    this.failure = failure;
    return 'stopping';
  }
}
