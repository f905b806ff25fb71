import type { SourceKind } from '@/lib/profiles/roles';
import type { PhysicalPlant } from '../plant/plant';
import { Stage } from './timing';

type TransferStage =
  | 'idle'
  | 'startDelay'
  | 'waitingForGenerator'
  | 'runningUnloaded'
  | 'transferDelay'
  | 'openToGenerator'
  | 'onGenerator'
  | 'returnDelay'
  | 'openToUtility'
  | 'coolingDown';

export type TransferDelay = 'startDelay' | 'transferDelay' | 'openPosition' | 'returnDelay' | 'coolingDown';

export interface TransferInputs {
  /** When false the switch stays where it is and lets the generator go. */
  enabled: boolean;
  utilityGood: boolean;
  generatorGood: boolean;
  /** A test or an exercise in progress. */
  test: 'withLoad' | 'withoutLoad' | null;
}

/** Moves the load to the generator and back, by way of the open position. It owns the plant's start signal. */
export class TransferSequence {
  readonly stage = new Stage<TransferStage>('idle');

  constructor(
    private readonly plant: PhysicalPlant,
    private readonly secondsOf: (delay: TransferDelay) => number,
  ) {}

  /** The source that the switch is on its way to. */
  get movingTo(): SourceKind | null {
    return this.stage.is('openToUtility') ? 'utility' : this.stage.is('openToGenerator') ? 'generator' : null;
  }

  /** The source that a jammed switch should have reached by now. It keeps trying while that source is wanted. */
  get failedTo(): SourceKind | null {
    return this.stage.expired && this.plant.faults.switchJammed ? this.movingTo : null;
  }

  step(elapsedMs: number, inputs: TransferInputs): void {
    this.stage.step(elapsedMs);
    const next = inputs.enabled ? this.next(inputs) : 'idle';
    if (next && next !== this.stage.name) this.enter(next);
  }

  private next({ utilityGood, generatorGood, test }: TransferInputs): TransferStage | false {
    const { stage, plant } = this;
    const wantsEngine = !utilityGood || test !== null;
    const wantsTransfer = !utilityGood || test === 'withLoad';
    const release = generatorGood ? 'coolingDown' : 'idle';

    // The return delay is for a load that has power. One that has none goes back at once.
    if (utilityGood && !generatorGood && plant.position !== 'utility' && !stage.is('openToUtility')) {
      return 'openToUtility';
    }

    switch (stage.name) {
      case 'idle':
        if (plant.position !== 'utility' && generatorGood) return 'waitingForGenerator';
        return wantsEngine && 'startDelay';
      case 'startDelay':
        return wantsEngine ? stage.expired && 'waitingForGenerator' : 'idle';
      case 'waitingForGenerator':
      case 'runningUnloaded':
      case 'transferDelay':
        if (!wantsTransfer && plant.position === 'open') return 'openToUtility';
        if (!wantsEngine && plant.position === 'utility') return release;
        if (!generatorGood) return 'waitingForGenerator';
        if (plant.position === 'generator') return 'onGenerator';
        if (!wantsTransfer) return 'runningUnloaded';
        return stage.expired ? 'openToGenerator' : 'transferDelay';
      case 'openToGenerator':
        if (this.failedTo) return !wantsTransfer && 'waitingForGenerator';
        return stage.expired && (generatorGood ? 'onGenerator' : 'waitingForGenerator');
      case 'onGenerator':
      case 'returnDelay':
        if (!generatorGood) return 'waitingForGenerator';
        if (wantsTransfer) return 'onGenerator';
        return stage.expired ? 'openToUtility' : 'returnDelay';
      case 'openToUtility':
        if (!stage.expired) return false;
        if (this.failedTo) return !utilityGood && 'waitingForGenerator';
        if (utilityGood) plant.position = 'utility';
        return wantsEngine ? 'waitingForGenerator' : release;
      case 'coolingDown':
        return wantsEngine ? 'waitingForGenerator' : stage.expired && 'idle';
    }
  }

  private enter(name: TransferStage): void {
    const { stage, plant } = this;
    switch (name) {
      case 'openToGenerator':
      case 'openToUtility':
        plant.moveSwitch('open');
        return stage.enter(name, this.secondsOf('openPosition'));
      case 'startDelay':
      case 'transferDelay':
      case 'returnDelay':
      case 'coolingDown':
        return stage.enter(name, this.secondsOf(name));
      case 'onGenerator':
        plant.position = 'generator';
        return stage.enter(name);
      default:
        plant.startSignal = name !== 'idle';
        return stage.enter(name);
    }
  }
}
