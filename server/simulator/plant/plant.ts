import type { SourceId } from '@/lib/profiles/roles';
import { Engine, type EngineSpec } from './engine';
import { noiseSource, type Noise } from './noise';

const DAY_MS = 86_400_000;
export const POWER_FACTOR = 0.9;
export const KVAR_PER_KW = Math.tan(Math.acos(POWER_FACTOR));
/** Below this speed the alternator makes no voltage. */
const EXCITATION_SPEED = 0.5;

export type Phases = readonly [number, number, number];

export interface Supply {
  /** Line to line. */
  volts: Phases;
  hertz: number;
}

export interface Draw {
  kw: number;
  kvar: number;
  kva: number;
  factor: number;
  amps: Phases;
}

/** Which source the load is connected to, live or not. */
type Position = SourceId | 'open';
export type GeneratorId = Extract<SourceId, `generator${string}`>;

export interface PlantSpec {
  seed: number;
  /** Milliseconds since 1970. */
  startMs: number;
  /** Local time less UTC. Controllers do not follow daylight saving. */
  utcOffsetMs: number;
  volts: number;
  hertz: number;
  /** The daily mean. */
  loadKw: number;
  /** Each generator's, where there are two. */
  engine: EngineSpec;
}

const isGenerator = (source: SourceId): source is GeneratorId => source.startsWith('generator');

const DEAD: Supply = { volts: [0, 0, 0], hertz: 0 };
const NO_DRAW: Draw = { kw: 0, kvar: 0, kva: 0, factor: 0, amps: [0, 0, 0] };

/** The physical side of a site: its sources, a load, the switch between them, and the wires that controllers share. */
export class PhysicalPlant {
  nowMs: number;
  /** The utility's share of its nominal voltage: 0 in an outage, 0.8 in a brownout. */
  utilityLevel = 1;
  utility2Level = 1;
  position: Position;
  /** The contact by which a transfer switch asks for the generator. */
  startSignal = false;
  startSignal2 = false;
  readonly engine: Engine;
  readonly engine2: Engine;
  /** Faults of the switchgear that a scenario sets. A tripped breaker is the one that the load is on. */
  readonly faults = { switchJammed: false, breakerTripped: false, phasesReversed: false };

  private readonly noise: Record<'level' | 'phase' | 'hertz' | 'load' | 'loadJitter', Noise>;

  /** The load starts on the first of `sources`, unless that is a generator. */
  constructor(
    readonly spec: PlantSpec,
    readonly sources: readonly SourceId[] = ['utility', 'generator'],
  ) {
    this.position = sources.find((source) => !isGenerator(source)) ?? 'open';
    this.nowMs = spec.startMs;
    this.engine = new Engine(spec.engine);
    this.engine2 = new Engine(spec.engine);
    const noise = noiseSource(spec.seed);
    this.noise = {
      level: noise(240_000),
      phase: noise(7000),
      hertz: noise(5000),
      load: noise(600_000),
      loadJitter: noise(4000),
    };
  }

  get localMs(): number {
    return this.nowMs + this.spec.utcOffsetMs;
  }

  get engineRpm(): number {
    // A four-pole alternator.
    return 30 * this.hertzOf(this.engine);
  }

  engineOf(source: GeneratorId): Engine {
    return source === 'generator' ? this.engine : this.engine2;
  }

  /** False if the switch is jammed elsewhere. */
  moveSwitch(position: Position): boolean {
    if (!this.faults.switchJammed) this.position = position;
    return this.position === position;
  }

  supply(source: SourceId): Supply {
    if (isGenerator(source)) {
      const engine = this.engineOf(source);
      const level = (engine.speed - EXCITATION_SPEED) / (1 - EXCITATION_SPEED);
      return level > 0 ? { volts: this.phases(this.spec.volts * level, 0.003), hertz: this.hertzOf(engine) } : DEAD;
    }
    const level = source === 'utility' ? this.utilityLevel : this.utility2Level;
    if (level === 0) return DEAD;
    const volts = this.spec.volts * level * (1 + 0.012 * this.noise.level(this.nowMs));
    return { volts: this.phases(volts, 0.002), hertz: this.spec.hertz + 0.03 * this.noise.hertz(this.nowMs) };
  }

  /** What the load takes from this source. */
  draw(source: SourceId): Draw {
    if (this.position !== source || this.faults.breakerTripped) return NO_DRAW;
    const [volts] = this.supply(source).volts;
    if (volts < this.spec.volts / 2) return NO_DRAW;
    const kw = this.demandKw();
    const kva = kw / POWER_FACTOR;
    const amps = this.phases((1000 * kva) / (Math.sqrt(3) * volts), 0.03);
    return { kw, kva, kvar: kw * KVAR_PER_KW, factor: POWER_FACTOR, amps };
  }

  step(elapsedMs: number): void {
    this.nowMs += elapsedMs;
    this.engine.step(elapsedMs, this.draw('generator').kw);
    if (this.sources.includes('generator2')) this.engine2.step(elapsedMs, this.draw('generator2').kw);
  }

  private hertzOf(engine: Engine): number {
    return engine.speed * (this.spec.hertz + 0.12 * this.noise.hertz(this.nowMs + DAY_MS));
  }

  /** Highest in the early afternoon. */
  private demandKw(): number {
    const daily = Math.cos(2 * Math.PI * (this.localMs / DAY_MS - 14 / 24));
    const drift = 0.06 * this.noise.load(this.nowMs) + 0.015 * this.noise.loadJitter(this.nowMs);
    return this.spec.loadKw * (1 + 0.2 * daily + drift);
  }

  private phases(mean: number, spread: number): Phases {
    const phase = (index: number) => mean * (1 + spread * this.noise.phase(this.nowMs + index * DAY_MS));
    return [phase(0), phase(1), phase(2)];
  }
}
