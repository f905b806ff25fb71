// What SmartGen's HGM generator controllers do. A model adds the registers and coils that are its own.
import { SOURCE_KINDS, type SourceKind } from '@/lib/profiles/roles';
import { SimulatedController, type ControllerSpec, type Wiring } from '../../controller';
import { showEngine, showSources } from '../../meters';
import { ILLEGAL, Refusal } from '../../modbus/unit';
import { KVAR_PER_KW, POWER_FACTOR } from '../../plant/plant';
import type { EngineDemand, EngineSequence, EngineStage } from '../../sequences/engine';
import type { SourceSensing } from '../../sequences/sensing';
import { TransferSequence, type TransferDelay } from '../../sequences/transfer';
import { DIALECT, senseSource, USUAL_DELAYS } from './common';
import type { Key, KeyOfCoil } from './hgm-keys';
import { showAngles, showClock, showPhasePowers } from './meters';
import { Protection } from './protection';

const COUNTERS = { first: 199, last: 210 };
const CLOCK = { first: 225, last: 231 };

const OUTPUT_COUNT = 6;
const MOST_ENERGY = 0x7fffffff / 10;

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

export abstract class Hgm extends SimulatedController {
  readonly dialect = DIALECT;
  readonly portLimits = {};
  protected readonly engineSequence: EngineSequence;
  /** Behind a transfer switch it has none, and its breaker inputs are wired to the switch's contacts. */
  protected readonly transfer: TransferSequence | null;
  protected abstract readonly keys: KeyOfCoil;
  protected abstract readonly firstOutputCoil: number;
  protected muted = false;
  private energyOffsets = { reactive: 0, apparent: 0 };
  private readonly utility: SourceSensing;
  protected readonly protection: Protection;
  /** What the keys have asked for, outside Auto. */
  private keyDemand: EngineDemand = 'stop';

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { plant } = this;
    // The engine's own cooling stands in for the switch's.
    const delays: Record<TransferDelay, number> = { ...USUAL_DELAYS, ...spec.delays, coolingDown: 0 };
    this.engineSequence = wiring.engineSequence;
    this.transfer = wiring.hasSwitch ? null : new TransferSequence(plant, (delay) => delays[delay]);
    this.protection = new Protection(plant.engine, this.engineSequence);
    this.utility = senseSource(plant, 'utility');
  }

  get settled(): boolean {
    return this.utility.settled && (this.transfer?.stage.settled ?? true);
  }

  step(elapsedMs: number): void {
    this.utility.step(elapsedMs);
    this.moveBreakers(elapsedMs);
    this.protection.watch();
    this.engineSequence.step(elapsedMs, this.protection.shutDown ? 'halt' : this.demand());
  }

  protected demand(): EngineDemand {
    if (this.mode !== 'auto') return this.keyDemand;
    return this.plant.startSignal ? 'run' : 'stop';
  }

  protected get generatorReady(): boolean {
    return this.engineSequence.stage.is('running');
  }

  protected takeCoil(address: number, on: boolean): void {
    const output = address - this.firstOutputCoil + 1;
    if (output >= 1 && output <= OUTPUT_COUNT) return this.registers.set(`io.output${output}`, on);
    const key = this.keys[address];
    if (!key) throw new Refusal(ILLEGAL.address);
    if (on) this.press(key);
  }

  private press(key: Key): void {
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
        this.muted = false;
        return this.protection.reset();
      case 'mute':
        this.muted = true;
        return;
      case 'toggleUtility':
        return this.setBreaker('utility', this.plant.position !== 'utility');
      case 'toggleGenerator':
        return this.setBreaker('generator', this.plant.position !== 'generator');
      case 'openGenerator':
      case 'closeGenerator':
        return this.setBreaker('generator', key === 'closeGenerator');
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
    this.energyOffsets = {
      reactive: part('generator.reactiveEnergy') - record.energyKwh * KVAR_PER_KW,
      apparent: part('generator.apparentEnergy') - record.energyKwh / POWER_FACTOR,
    };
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
    registers.setGroup('generator', this.otherEnergies());
    for (const source of SOURCE_KINDS) showAngles(registers, source, plant.supply(source));
    showPhasePowers(registers, 'generator', plant.draw('generator'));
    showClock(registers, clock);
  }

  /** The plant counts only kWh. These follow it, from wherever they were last set. */
  private otherEnergies() {
    const { reactive, apparent } = this.energyOffsets;
    const { energyKwh } = this.plant.engine.record;
    const fitted = (value: number) => Math.max(-MOST_ENERGY, Math.min(MOST_ENERGY, value));
    return {
      reactiveEnergy: fitted(energyKwh * KVAR_PER_KW + reactive),
      apparentEnergy: fitted(energyKwh / POWER_FACTOR + apparent),
    };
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

  private setBreaker(source: SourceKind, closed: boolean): void {
    const { plant } = this;
    if (!this.transfer || this.mode !== 'manual' || (source === 'generator' && !this.generatorReady)) return;
    if (closed || plant.position === source) plant.moveSwitch(closed ? source : 'open');
  }
}
