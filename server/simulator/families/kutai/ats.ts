// The transfer switch controllers of the KCU-70 manual's appendices 01 and 02.
import { SOURCE_KINDS, type SourceKind } from '@/lib/profiles/roles';
import type { ControllerSpec, Wiring } from '../../controller';
import { showSources } from '../../meters';
import { SourceSensing, type SourceLimits } from '../../sequences/sensing';
import { TransferSequence, type TransferDelay, type TransferInputs } from '../../sequences/transfer';
import { KutaiController } from './kcu-70';
import { clockChangeMs, exerciseSchedule, isExerciseDue, showClock, type ExerciseSchedule } from './week-clock';

const DELAY_SETTINGS: Record<TransferDelay, string> = {
  startDelay: 'settings.startDelay',
  transferDelay: 'settings.transferDelay',
  openPosition: 'settings.offPositionDelay',
  returnDelay: 'settings.returnDelay',
  coolingDown: 'settings.coolDown',
};

export class KutaiAts extends KutaiController {
  private readonly transfer: TransferSequence;
  private readonly sensing: Record<SourceKind, SourceSensing>;
  private schedule: ExerciseSchedule;
  private exercising = false;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { plant, registers } = this;
    for (const [delay, key] of Object.entries(DELAY_SETTINGS)) {
      const seconds = spec.delays?.[delay as TransferDelay];
      if (seconds !== undefined) registers.setSeconds(key, seconds);
    }
    const sense = (source: SourceKind) => new SourceSensing(() => plant.supply(source), this.limitsOf(source));
    this.sensing = { utility: sense('utility'), generator: sense('generator') };
    this.transfer = new TransferSequence(plant, (delay) => registers.seconds(DELAY_SETTINGS[delay]));
    this.schedule = exerciseSchedule(registers);
  }

  get settled(): boolean {
    return this.transfer.stage.settled && this.sensing.utility.settled && this.sensing.generator.settled;
  }

  step(elapsedMs: number): void {
    const { utility, generator } = this.sensing;
    utility.step(elapsedMs);
    generator.step(elapsedMs);
    this.exercising = this.mode === 'auto' && utility.good.value && isExerciseDue(this.schedule, this.clock);
    this.transfer.step(elapsedMs, {
      enabled: this.mode !== 'off',
      utilityGood: utility.good.value,
      generatorGood: generator.good.value,
      test: this.test,
    });
  }

  protected show(): void {
    const { registers, plant, exercising } = this;
    const { stage } = this.transfer;
    showSources(registers, plant);
    showClock(registers, this.clock);
    registers.set('mode.register', this.mode);
    registers.set('generator.startSignal', plant.startSignal);
    for (const source of SOURCE_KINDS) {
      registers.setGroup(source, { ...this.sensing[source].flags, onLoad: plant.position === source });
    }
    for (const name of ['startDelay', 'waitingForGenerator', 'transferDelay'] as const) {
      registers.set(`sequence.${name}`, stage.is(name) && !exercising);
      registers.set(`exercise.${name}`, stage.is(name) && exercising);
    }
    registers.setGroup('sequence', {
      returnDelay: stage.is('returnDelay'),
      coolDown: stage.is('coolingDown'),
      onUtility: plant.position === 'utility' && this.sensing.utility.good.value,
      onGenerator: stage.is('onGenerator') && !exercising,
    });
    registers.setGroup('exercise', {
      withLoad: stage.is('onGenerator') && exercising,
      withoutLoad: stage.is('runningUnloaded') && exercising,
    });
  }

  protected settingsChanged(keys: readonly string[]): void {
    if (keys.some((key) => key.startsWith('clock.'))) this.clockErrorMs += clockChangeMs(this.registers, this.clock);
    for (const source of SOURCE_KINDS) this.sensing[source].limits = this.limitsOf(source);
    this.schedule = exerciseSchedule(this.registers);
  }

  private get test(): TransferInputs['test'] {
    if (this.mode !== 'test' && !this.exercising) return null;
    const load = this.registers.code(this.exercising ? 'settings.exercise.load' : 'settings.testLoad');
    return load === 'withLoad' ? 'withLoad' : 'withoutLoad';
  }

  private limitsOf(source: SourceKind): SourceLimits {
    const setting = (name: string) => this.registers.number(`settings.${source}.${name}`);
    return {
      overVolts: setting('overVoltage'),
      underVolts: setting('underVoltage'),
      voltageDelaySeconds: setting('voltageDelay'),
      overHertz: setting('overFrequency'),
      underHertz: setting('underFrequency'),
      frequencyDelaySeconds: setting('frequencyDelay'),
      confirmSeconds: 0.5,
    };
  }
}
