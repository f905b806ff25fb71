// The AMF-10 and AMF-11, which watch the utility, run the engine and move the load.
import { SOURCE_KINDS, type SourceKind } from '@/lib/profiles/roles';
import type { ControllerSpec, Wiring } from '../../controller';
import type { EngineDemand } from '../../sequences/engine';
import { SourceSensing, type SourceLimits } from '../../sequences/sensing';
import { Stage } from '../../sequences/timing';
import { TransferSequence, type TransferDelay, type TransferInputs } from '../../sequences/transfer';
import { KutaiGenset } from './genset';

/** How long the switch takes to travel. No setting holds it. */
const TRAVEL_SECONDS = 1;
const LIVE_VOLTS = 50;
const LEAST_VOLTAGE_DELAY_SECONDS = 2;

const DELAY_SETTINGS = { transferDelay: 'transferDelay', returnDelay: 'returnDelay', coolingDown: 'coolDown' };

export class KutaiAmf extends KutaiGenset {
  /** The contact on its remote start terminal, which a scenario closes. */
  remoteStart = false;
  private readonly transfer: TransferSequence;
  private readonly utility: SourceSensing;
  /** Where the switch is travelling to by hand. */
  private readonly travel = new Stage<SourceKind | 'still'>('still');
  private failedTravel: SourceKind | null = null;
  private runByHand = false;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { plant, registers } = this;
    for (const [delay, name] of Object.entries(DELAY_SETTINGS)) {
      const seconds = spec.delays?.[delay as TransferDelay];
      if (seconds !== undefined) registers.setSeconds(`settings.${name}`, seconds);
    }
    const startSeconds = spec.delays?.startDelay;
    if (startSeconds !== undefined) {
      registers.set('settings.utility.voltageDelay', Math.max(startSeconds, LEAST_VOLTAGE_DELAY_SECONDS));
    }
    this.utility = new SourceSensing(() => plant.supply('utility'), this.utilityLimits);
    this.transfer = new TransferSequence(plant, (delay) => this.secondsOf(delay));
  }

  override get settled(): boolean {
    return super.settled && this.transfer.stage.settled && this.utility.settled && this.travel.settled;
  }

  /** The transfer sequence keeps the engine running for its cool-down. */
  protected override get coolDownSeconds(): number {
    return 0;
  }

  protected demand(elapsedMs: number): EngineDemand {
    this.utility.step(elapsedMs);
    this.stepTravel(elapsedMs);
    const utilityGood = this.utility.good.value;
    const mayStart = this.settings.code('startTrigger') !== 'remoteSignal' || this.remoteStart;
    this.transfer.step(elapsedMs, {
      enabled: this.mode === 'test' || (this.mode === 'auto' && (utilityGood || mayStart)),
      utilityGood,
      generatorGood: this.isUpToSpeed,
      test: this.test,
    });
    return (this.mode === 'manual' ? this.runByHand : this.plant.startSignal) ? 'run' : 'stop';
  }

  protected override obey(command: string): void {
    super.obey(command);
    // An engine that is running carries on in Manual.
    if (command === 'mode.manual') this.runByHand = this.plant.engine.firing;
    if (command === 'engine.start' || command === 'engine.stop') this.runByHand = command === 'engine.start';
    if (command === 'transfer.toUtility') this.travelTo('utility');
    if (command === 'transfer.toGenerator') this.travelTo('generator');
    if (command.startsWith('mode.')) this.failedTravel = null;
  }

  protected override settingsChanged(): void {
    super.settingsChanged();
    this.utility.limits = this.utilityLimits;
  }

  protected override show(): void {
    super.show();
    const { registers, plant } = this;
    const { stage, movingTo, failedTo } = this.transfer;
    const { dead, overVoltage, underVoltage } = this.utility.flags;
    registers.setGroup('utility', { dead, overVoltage, underVoltage });
    registers.set('generator.dead', plant.supply('generator').volts[0] < LIVE_VOLTS);
    registers.set('engine.remoteStartSignal', this.remoteStart);
    for (const source of SOURCE_KINDS) {
      registers.setGroup(source, { onLoad: plant.position === source, transferFailed: failedTo === source });
    }
    registers.setGroup('sequence', {
      ...this.timers,
      toUtility: movingTo === 'utility' && !failedTo,
      toGenerator: movingTo === 'generator' && !failedTo,
      returnDelay: stage.is('returnDelay'),
      transferDelay: stage.is('transferDelay'),
      coolDown: stage.is('coolingDown') && this.isUpToSpeed,
    });
    registers.set('test.withoutLoad', stage.is('runningUnloaded') && this.mode === 'test');
    this.showIfPresent('test.remoteWithoutLoad', stage.is('runningUnloaded') && this.mode === 'auto');
    this.showLoadCurrent();
    this.showManual();
  }

  private showLoadCurrent(): void {
    const ctPosition = this.settings.code('current.ctPosition');
    const metered = SOURCE_KINDS.filter((source) => ctPosition === 'load' || ctPosition === source);
    for (const phase of [0, 1, 2] as const) {
      const amps = metered.reduce((sum, source) => sum + this.plant.draw(source).amps[phase], 0);
      this.registers.set(`load.currentL${phase + 1}`, amps);
    }
  }

  private showManual(): void {
    const { registers, plant, travel } = this;
    const { cranking, stopping, stoppingOnFault } = this.timers;
    const bits: Record<string, boolean> = {
      cranking,
      stopping,
      stoppingOnFault,
      toUtility: travel.is('utility'),
      toGenerator: travel.is('generator'),
    };
    for (const source of SOURCE_KINDS) {
      bits[`${source}Running`] = plant.position === source && this.isUpToSpeed;
      bits[`${source}Stopped`] = plant.position === source && this.engineSequence.stage.is('standby');
      bits[`${source}TransferFailed`] = this.failedTravel === source;
    }
    for (const [name, isOn] of Object.entries(bits)) registers.set(`manual.${name}`, isOn && this.mode === 'manual');
  }

  private travelTo(source: SourceKind): void {
    this.failedTravel = null;
    if (this.plant.position === source) return;
    this.plant.moveSwitch('open');
    this.travel.enter(source, TRAVEL_SECONDS);
  }

  private stepTravel(elapsedMs: number): void {
    const { travel } = this;
    travel.step(elapsedMs);
    if (travel.name === 'still' || !travel.expired) return;
    if (!this.plant.moveSwitch(travel.name)) this.failedTravel = travel.name;
    travel.enter('still');
  }

  private get test(): TransferInputs['test'] {
    if (this.mode === 'test') return 'withoutLoad';
    if (!this.remoteStart) return null;
    return this.settings.code('remoteTestLoad') === 'withLoad' ? 'withLoad' : 'withoutLoad';
  }

  private secondsOf(delay: TransferDelay): number {
    const { settings } = this;
    if (delay === 'openPosition') return TRAVEL_SECONDS;
    if (delay !== 'startDelay') return settings.seconds(DELAY_SETTINGS[delay]);
    if (this.test) return 0;
    // A sagging utility has already waited out its fault delay, and a dead one waits here.
    return settings.seconds('startDelay') + (this.utility.flags.dead ? settings.seconds('utility.voltageDelay') : 0);
  }

  private get utilityLimits(): SourceLimits {
    const { settings } = this;
    return {
      overVolts: settings.number('utility.overVoltage'),
      underVolts: settings.number('utility.underVoltage'),
      voltageDelaySeconds: settings.number('utility.voltageDelay'),
      // It does not watch the utility's frequency.
      overHertz: Infinity,
      underHertz: 0,
      frequencyDelaySeconds: 0,
      confirmSeconds: 0.5,
    };
  }
}
