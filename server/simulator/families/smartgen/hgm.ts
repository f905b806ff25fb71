// What SmartGen's HGM generator controllers do. A model adds the registers and coils that are its own.
import type { SourceKind } from '@/lib/profiles/roles';
import { SimulatedController, type ControllerSpec, type Wiring } from '../../controller';
import { showEngine, showSources } from '../../meters';
import { FUNCTION, ILLEGAL, Refusal, type Dialect } from '../../modbus/unit';
import type { EngineDemand, EngineSequence, EngineStage } from '../../sequences/engine';
import { SourceSensing } from '../../sequences/sensing';
import { TransferSequence, type TransferDelay } from '../../sequences/transfer';
import { Protection } from './protection';

const DIALECT: Dialect = {
  functions: [FUNCTION.readHolding, FUNCTION.writeCoil, FUNCTION.writeRegister],
  maxRegistersWritten: 1,
  badRegisterCount: ILLEGAL.value,
};

const COUNTERS = { first: 199, last: 210 };
const CLOCK = { first: 225, last: 231 };

/** Set at the panel, where no register shows them. The engine's own cooling stands in for the switch's. */
const USUAL_DELAYS = { startDelay: 1, transferDelay: 2, openPosition: 1, returnDelay: 30 };

const STATUS_OF_STAGE: Record<EngineStage, string> = {
  standby: 'standby',
  preheat: 'preheat',
  cranking: 'cranking',
  crankRest: 'crankRest',
  safety: 'safetyDelay',
  warmingUp: 'warmingUp',
  running: 'running',
  coolingDown: 'coolingDown',
  stopping: 'stopSolenoid',
};

export type Key = 'start' | 'stop' | 'fastStop' | 'auto' | 'manual' | 'utilityBreaker' | 'generatorBreaker';

export abstract class Hgm extends SimulatedController {
  readonly dialect = DIALECT;
  readonly portLimits = {};
  protected readonly engineSequence: EngineSequence;
  /** Behind a transfer switch it has none, and its breaker inputs are wired to the switch's contacts. */
  protected readonly transfer: TransferSequence | null;
  private readonly utility: SourceSensing;
  private readonly protection: Protection;
  /** What the keys have asked for, outside Auto. */
  private keyDemand: EngineDemand = 'stop';

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { plant } = this;
    const delays: Record<TransferDelay, number> = { ...USUAL_DELAYS, ...spec.delays, coolingDown: 0 };
    this.engineSequence = wiring.engineSequence;
    this.transfer = wiring.hasSwitch ? null : new TransferSequence(plant, (delay) => delays[delay]);
    this.protection = new Protection(plant.engine, this.engineSequence);
    this.utility = new SourceSensing(() => plant.supply('utility'), {
      overVolts: 1.2 * plant.spec.volts,
      underVolts: 0.85 * plant.spec.volts,
      voltageDelaySeconds: 1,
      overHertz: 1.1 * plant.spec.hertz,
      underHertz: 0.9 * plant.spec.hertz,
      frequencyDelaySeconds: 1,
      confirmSeconds: 2,
    });
  }

  get settled(): boolean {
    return this.utility.settled && (this.transfer?.stage.settled ?? true);
  }

  step(elapsedMs: number): void {
    this.utility.step(elapsedMs);
    this.moveBreakers(elapsedMs);
    this.protection.watch();
    const autoDemand = this.plant.startSignal ? 'run' : 'stop';
    const demand = this.mode === 'auto' ? autoDemand : this.keyDemand;
    this.engineSequence.step(elapsedMs, this.protection.shutDown ? 'halt' : demand);
  }

  protected get generatorReady(): boolean {
    return this.engineSequence.stage.is('running');
  }

  protected press(key: Key): void {
    switch (key) {
      case 'auto':
        this.mode = 'auto';
        return;
      case 'manual':
        if (this.mode === 'auto') this.keyDemand = this.plant.startSignal ? 'run' : 'stop';
        this.mode = 'manual';
        return;
      case 'start':
        if (this.mode === 'manual') this.keyDemand = 'run';
        return;
      case 'stop':
      case 'fastStop':
        // A second Stop cuts the cooling short.
        this.keyDemand = key === 'fastStop' || this.mode === 'off' || this.protection.shutDown ? 'halt' : 'stop';
        this.mode = 'off';
        return this.protection.reset();
      case 'utilityBreaker':
        return this.toggleBreaker('utility');
      case 'generatorBreaker':
        return this.toggleBreaker('generator');
    }
  }

  protected takeRegisters(address: number, values: readonly number[]): void {
    const area = [COUNTERS, CLOCK].find(({ first, last }) => address >= first && address <= last);
    if (!area) throw new Refusal(ILLEGAL.address);
    this.registers.tables.holding.set(values, address);
    const part = (key: string) => this.registers.number(key);
    if (area === CLOCK) {
      const [hour, minute, second] = [part('clock.hour'), part('clock.minute'), part('clock.second')];
      const date = [2000 + part('clock.year'), part('clock.month') - 1, part('clock.day')] as const;
      this.clockErrorMs = Date.UTC(...date, hour, minute, second) - this.plant.localMs;
      return;
    }
    const { record } = this.plant.engine;
    const runSeconds = part('engine.runHours.minutes') * 60 + part('engine.runHours.seconds');
    record.runHours = part('engine.runHours.hours') + runSeconds / 3600;
    record.starts = part('engine.starts');
    record.energyKwh = part('generator.energy');
  }

  protected show(): void {
    const { registers, plant, clock } = this;
    showSources(registers, plant);
    showEngine(registers, plant);
    this.protection.show(registers);
    this.showUtility();
    this.showSequence();
    registers.setGroup('generator', { normal: plant.engine.speed === 1, onLoad: plant.position === 'generator' });
    registers.setGroup('io', {
      emergencyStop: plant.engine.faults.emergencyStop,
      fuelRelay: plant.engine.fuelRelay,
      startRelay: plant.engine.starterRelay,
      runningLamp: plant.engine.firing,
    });
    registers.setGroup('clock', {
      year: clock.getUTCFullYear() % 100,
      month: clock.getUTCMonth() + 1,
      day: clock.getUTCDate(),
      weekday: clock.getUTCDay(),
      hour: clock.getUTCHours(),
      minute: clock.getUTCMinutes(),
      second: clock.getUTCSeconds(),
    });
  }

  private showUtility(): void {
    const { good, flags } = this.utility;
    const [steady, changing] = good.value ? ['normal', 'failing'] : ['abnormal', 'returning'];
    this.registers.setGroup('utility', {
      ...flags,
      normal: good.value && !flags.dead,
      abnormal: !good.value,
      onLoad: this.plant.position === 'utility',
      status: good.stage.is('steady') ? steady : changing,
      statusTimer: good.stage.secondsLeft,
    });
  }

  private showSequence(): void {
    const { stage } = this.engineSequence;
    const unloaded = this.generatorReady && this.plant.position !== 'generator';
    const delay = this.transfer?.stage.is('startDelay', 'returnDelay') ? this.transfer.stage : null;
    const delayStatus = delay?.is('startDelay') ? 'startDelay' : 'stopDelay';
    this.registers.setGroup('engine', {
      status: unloaded ? 'waitingForLoad' : STATUS_OF_STAGE[stage.name],
      statusTimer: stage.secondsLeft,
      remoteStart: delay ? delayStatus : 'idle',
      remoteStartTimer: delay?.secondsLeft ?? 0,
    });
  }

  private moveBreakers(elapsedMs: number): void {
    const { plant, transfer, generatorReady } = this;
    if (!transfer) return;
    const utilityGood = this.utility.good.value;
    if (plant.position === 'generator' && !generatorReady) plant.position = 'open';
    if (plant.position === 'open' && this.mode === 'off' && utilityGood) plant.position = 'utility';
    transfer.step(elapsedMs, { enabled: this.mode === 'auto', utilityGood, generatorGood: generatorReady, test: null });
  }

  private toggleBreaker(source: SourceKind): void {
    if (!this.transfer || this.mode !== 'manual' || (source === 'generator' && !this.generatorReady)) return;
    this.plant.position = this.plant.position === source ? 'open' : source;
  }
}
