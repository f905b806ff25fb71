import { requireModel } from '@/lib/profiles';
import type { ControllerSpec, SimulatedController } from './controller';
import { createController } from './families';
import { setFault, type PlantFault } from './plant/faults';
import { PhysicalPlant, type PlantSpec } from './plant/plant';
import { EngineSequence, USUAL_ENGINE_SECONDS, type EngineSeconds } from './sequences/engine';

const FINE_STEP_MS = 100;
/** While nothing is counting down or changing speed, which is nearly always. */
const COARSE_STEP_MS = 10_000;

export interface SiteSpec extends PlantSpec {
  /** A transfer switch, a generator's controller, or one of each. */
  controllers: readonly ControllerSpec[];
  engineSeconds?: Partial<EngineSeconds>;
  /** Present from the start. */
  faults?: readonly PlantFault[];
}

/** A plant and the controllers wired to it. It has no clock and no socket: time passes only in `advance`. */
export class SimulatedSite {
  readonly plant: PhysicalPlant;
  readonly controllers: readonly SimulatedController[];
  private readonly engineSequence: EngineSequence;
  private readonly engineSequence2: EngineSequence;
  /** A generator with no controller of ours simply obeys the start signal. */
  private readonly engineIsPlain: boolean;

  constructor(spec: SiteSpec) {
    const kinds = spec.controllers.map(({ model }) => requireModel(model).kind);
    // A switch says which sources there are: two generators, two utilities, or one of each.
    const theSwitch = spec.controllers[kinds.indexOf('switch')];
    const sources =
      theSwitch &&
      requireModel(theSwitch.model)
        .profile(theSwitch.variant)
        .sources.map(({ id }) => id);
    this.plant = new PhysicalPlant(spec, sources);
    const seconds = { ...USUAL_ENGINE_SECONDS, ...spec.engineSeconds };
    this.engineSequence = new EngineSequence(this.plant.engine, seconds);
    this.engineSequence2 = new EngineSequence(this.plant.engine2, seconds);
    this.engineIsPlain = kinds.every((kind) => kind === 'switch');
    const wiring = { plant: this.plant, engineSequence: this.engineSequence, hasSwitch: kinds.includes('switch') };
    this.controllers = spec.controllers.map((controller) => createController(controller, wiring));
    for (const fault of spec.faults ?? []) setFault(this.plant, fault, true);
  }

  /** A longer `coarseStepMs` is for a time in which nothing is due to begin. */
  advance(elapsedMs: number, coarseStepMs = COARSE_STEP_MS): void {
    // The first step is always fine: the plant or a controller may have been changed from outside.
    let leftMs = elapsedMs;
    while (leftMs > 0) {
      const stepMs = Math.min(leftMs, leftMs < elapsedMs && this.settled ? coarseStepMs : FINE_STEP_MS);
      this.step(stepMs);
      leftMs -= stepMs;
    }
  }

  get settled(): boolean {
    const { plant, engineSequence, engineSequence2, controllers } = this;
    const parts = [plant.engine, plant.engine2, engineSequence.stage, engineSequence2.stage, ...controllers];
    return parts.every(({ settled }) => settled);
  }

  private step(elapsedMs: number): void {
    this.plant.step(elapsedMs);
    for (const controller of this.controllers) controller.step(elapsedMs);
    if (this.engineIsPlain) obeySignal(this.engineSequence, elapsedMs, this.plant.startSignal);
    obeySignal(this.engineSequence2, elapsedMs, this.plant.startSignal2);
  }
}

/** Such a generator has no reset button of ours, so it forgets a failure once it is no longer asked to run. */
function obeySignal(sequence: EngineSequence, elapsedMs: number, startSignal: boolean): void {
  if (!startSignal) sequence.failure = null;
  sequence.step(elapsedMs, startSignal ? 'run' : 'stop');
}

/** Returns a function that brings the site up to the clock, so that a site costs nothing until it is asked. */
export function followClock(site: SimulatedSite, now: () => number): () => void {
  let lastMs = now();
  return () => {
    const previousMs = lastMs;
    lastMs = now();
    site.advance(lastMs - previousMs);
  };
}
