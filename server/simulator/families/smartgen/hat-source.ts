import type { Side } from '@/lib/profiles/smartgen/hat820/sides';
import { KVAR_PER_KW, type PhysicalPlant } from '../../plant/plant';
import type { Registers } from '../../registers';
import type { SourceSensing } from '../../sequences/sensing';
import { Delayed } from '../../sequences/timing';
import type { TransferDelay } from '../../sequences/transfer';
import { CONFIRM_SECONDS, senseSource } from './common';
import { showAngles } from './meters';

const HOUR_MS = 3_600_000;
/** Longer than three tries at cranking. */
const GENERATOR_FAULT_SECONDS = 90;

/** One of a HAT820's two sources: its sensing, its start signal and its counters. */
export class HatSource {
  readonly start = new Delayed(false);
  master = false;
  closings = 0;
  private readonly sensing: SourceSensing;
  private readonly overdue = new Delayed(false);
  private hoursOnLoad = 0;
  private energyKwh = 0;

  constructor(
    readonly side: Side,
    private readonly plant: PhysicalPlant,
    private readonly delays: Record<TransferDelay, number>,
  ) {
    this.sensing = senseSource(plant, side.id);
  }

  get settled(): boolean {
    return this.sensing.settled && this.start.stage.settled && this.overdue.stage.settled;
  }

  get good(): boolean {
    return this.sensing.good.value && !this.reversed;
  }

  get onLoad(): boolean {
    return this.plant.position === this.side.id;
  }

  /** It was told to run, and has given no good supply for too long. */
  get failed(): boolean {
    return this.overdue.value && this.start.value;
  }

  /** A utility is made to prove itself only while the load has power. */
  sense(elapsedMs: number, loadFed: boolean): void {
    const { sensing, delays, side } = this;
    const returnSeconds = loadFed ? delays.returnDelay : CONFIRM_SECONDS;
    const proveSeconds = side.kind === 'generator' ? delays.transferDelay : returnSeconds;
    sensing.limits.confirmSeconds = sensing.good.value ? CONFIRM_SECONDS : proveSeconds;
    sensing.step(elapsedMs);
    const waiting = this.start.value && !this.good;
    this.overdue.step(elapsedMs, waiting, waiting ? GENERATOR_FAULT_SECONDS : 0);
    if (!this.onLoad || sensing.flags.dead) return;
    this.hoursOnLoad += elapsedMs / HOUR_MS;
    this.energyKwh += (this.plant.draw(side.id).kw * elapsedMs) / HOUR_MS;
  }

  askToRun(elapsedMs: number, wanted: boolean): void {
    this.start.step(elapsedMs, wanted, wanted ? this.delays.startDelay : this.delays.coolingDown);
    if (this.side.id === 'generator') this.plant.startSignal = this.start.value;
    if (this.side.id === 'generator2') this.plant.startSignal2 = this.start.value;
  }

  show(registers: Registers): void {
    const { key, id } = this.side;
    const { good, flags } = this.sensing;
    const faults = { ...flags, phaseSequence: this.reversed && !flags.dead };
    const steady = Object.entries(faults).find(([, present]) => present)?.[0] ?? 'normal';
    const changing = good.stage.is('changing');
    registers.setGroup(key, {
      ...faults,
      normal: this.good,
      abnormal: !this.good,
      brieflyAbnormal: changing && good.value,
      status: changing ? (good.value ? 'failing' : 'returning') : steady,
      statusTimer: good.stage.secondsLeft,
      onLoad: this.onLoad,
      master: this.master,
      startSignal: this.start.value,
      closings: this.closings,
      energy: this.energyKwh,
      reactiveEnergy: this.energyKwh * KVAR_PER_KW,
    });
    registers.setHours(`${key}.hoursOnLoad`, this.hoursOnLoad);
    showAngles(registers, key, this.plant.supply(id));
  }

  private get reversed(): boolean {
    return this.side.n === 1 && this.plant.faults.phasesReversed;
  }
}
