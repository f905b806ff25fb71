import { SOURCE_KINDS, type SourceKind } from '@/lib/profiles/roles';
import type { ControllerSpec, Wiring } from '../../controller';
import { SourceSensing } from '../../sequences/sensing';
import { TransferSequence, type TransferInputs } from '../../sequences/transfer';
import { KutaiController } from './kcu-70';
import { DELAY_SETTINGS, limitsOf, setDelays } from './switch-settings';
import { exerciseSchedule, isExerciseDue, type ExerciseSchedule } from './week-clock';

export type TestKind = TransferInputs['test'];

/** The stages that a switch reports in separate bits for an outage, an exercise and, on some, a test. */
export const STARTING_STAGES = ['startDelay', 'waitingForGenerator', 'transferDelay'] as const;

/** What every Kutai switch between a utility and a generator does in Auto and Test. */
export abstract class UtilitySwitch extends KutaiController {
  protected readonly transfer: TransferSequence;
  protected readonly sensing: Record<SourceKind, SourceSensing>;
  protected exercising = false;
  private schedule: ExerciseSchedule;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { plant, registers } = this;
    setDelays(registers, spec.delays);
    const sense = (source: SourceKind) => new SourceSensing(() => plant.supply(source), limitsOf(registers, source));
    this.sensing = { utility: sense('utility'), generator: sense('generator') };
    this.transfer = new TransferSequence(plant, (delay) => registers.seconds(DELAY_SETTINGS[delay]));
    this.schedule = exerciseSchedule(registers);
  }

  /** What runs in Test mode. */
  protected abstract get chosenTest(): TestKind;
  /** How far the clock registers have been written ahead of the clock. */
  protected abstract get clockChangeMs(): number;

  get settled(): boolean {
    return this.transfer.stage.settled && this.sensing.utility.settled && this.sensing.generator.settled;
  }

  step(elapsedMs: number): void {
    for (const source of SOURCE_KINDS) this.sensing[source].step(elapsedMs);
    const utilityGood = this.isGood('utility');
    this.exercising = this.mode === 'auto' && utilityGood && isExerciseDue(this.schedule, this.clock);
    this.transfer.step(elapsedMs, {
      enabled: this.mode === 'auto' || this.mode === 'test',
      utilityGood,
      generatorGood: this.isGood('generator'),
      test: this.exercising ? this.loading('settings.exercise.load') : this.mode === 'test' ? this.chosenTest : null,
    });
  }

  protected isGood(source: SourceKind): boolean {
    return this.sensing[source].good.value;
  }

  protected loading(key: string): TestKind {
    return this.registers.code(key) === 'withLoad' ? 'withLoad' : 'withoutLoad';
  }

  protected settingsChanged(keys: readonly string[]): void {
    if (keys.some((key) => key.startsWith('clock.'))) this.clockErrorMs += this.clockChangeMs;
    for (const source of SOURCE_KINDS) this.sensing[source].limits = limitsOf(this.registers, source);
    this.schedule = exerciseSchedule(this.registers);
  }
}
