import type { SourceKind } from '@/lib/profiles/roles';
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
export type Position = SourceKind | 'open';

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
  engine: EngineSpec;
}

const DEAD: Supply = { volts: [0, 0, 0], hertz: 0 };
const NO_DRAW: Draw = { kw: 0, kvar: 0, kva: 0, factor: 0, amps: [0, 0, 0] };

/** The physical side of a site: a utility, a generator, a load, and the wires that controllers share. */
export class PhysicalPlant {
  nowMs: number;
  /** The utility's share of its nominal voltage: 0 in an outage, 0.8 in a brownout. */
  utilityLevel = 1;
  position: Position = 'utility';
  /** The contact by which a transfer switch asks for the generator. */
  startSignal = false;
  readonly engine: Engine;

  private readonly noise: Record<'level' | 'phase' | 'hertz' | 'load' | 'loadJitter', Noise>;

  constructor(readonly spec: PlantSpec) {
    this.nowMs = spec.startMs;
    this.engine = new Engine(spec.engine);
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
    return 30 * this.generatorHertz;
  }

  supply(source: SourceKind): Supply {
    if (source === 'generator') {
      const level = (this.engine.speed - EXCITATION_SPEED) / (1 - EXCITATION_SPEED);
      return level > 0 ? { volts: this.phases(this.spec.volts * level, 0.003), hertz: this.generatorHertz } : DEAD;
    }
    if (this.utilityLevel === 0) return DEAD;
    const volts = this.spec.volts * this.utilityLevel * (1 + 0.012 * this.noise.level(this.nowMs));
    return { volts: this.phases(volts, 0.002), hertz: this.spec.hertz + 0.03 * this.noise.hertz(this.nowMs) };
  }

  /** What the load takes from this source. */
  draw(source: SourceKind): Draw {
    if (this.position !== source) return NO_DRAW;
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
  }

  private get generatorHertz(): number {
    return this.engine.speed * (this.spec.hertz + 0.12 * this.noise.hertz(this.nowMs + DAY_MS));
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
