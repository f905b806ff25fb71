import { sidesOf } from '@/lib/profiles/smartgen/hat820/sides';
import { SimulatedController, type ControllerSpec, type Wiring } from '../../controller';
import { showSources } from '../../meters';
import { ILLEGAL, Refusal } from '../../modbus/unit';
import { DIALECT, USUAL_DELAYS } from './common';
import { HatSource } from './hat-source';
import { HatSwitch } from './hat-switch';
import { showClock, showPhasePowers } from './meters';

const COIL = {
  close1: 15000,
  open: 15001,
  close2: 15002,
  reserved: 15003,
  auto: 15004,
  master1: 15005,
  master2: 15006,
  reset: 15007,
  firstGenset: 15008,
  firstOutput: 15012,
  last: 15023,
};
const HOUR_MS = 3_600_000;

export class Hat820 extends SimulatedController {
  readonly dialect = DIALECT;
  readonly portLimits = {};
  private readonly sources: readonly [HatSource, HatSource];
  private readonly breakers: HatSwitch;
  /** The keys of the latched alarms. */
  private readonly faults = new Set<string>();
  private readonly counters = { autoTransfers: 0, outageTransfers: 0 };
  private readonly supplyHours = { present: 0, last: 0 };

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const delays = { ...USUAL_DELAYS, ...spec.delays };
    const [first, second] = sidesOf(spec.variant?.options);
    this.sources = [new HatSource(first, this.plant, delays), new HatSource(second, this.plant, delays)];
    this.breakers = new HatSwitch(this.plant, this.sources, delays.openPosition, (key) => this.faults.add(key));
    (this.breakers.closed ?? this.sources[0]).master = true;
    this.registers.set('mode.autoReturn', true);
    this.registers.set('controller.batteryVoltage', 27.1);
  }

  get settled(): boolean {
    return this.breakers.stage.settled && this.sources.every(({ settled }) => settled);
  }

  step(elapsedMs: number): void {
    const { breakers, sources, faults } = this;
    for (const source of sources) {
      const { key } = source.side;
      source.sense(elapsedMs, breakers.closed?.good ?? false);
      if (source.failed) faults.add(`shutdown.${key}Generator`);
      if (source.onLoad && this.plant.faults.breakerTripped) faults.add(`trip.${key}Breaker`);
      if (source.side.kind !== 'generator') continue;
      source.askToRun(elapsedMs, this.mode === 'auto' ? this.needs(source) : source.start.value);
    }
    if (this.mode === 'auto' && !this.switchFaulty) this.transfer();
    breakers.step(elapsedMs);
    this.countSupply(elapsedMs);
  }

  protected takeCoil(address: number, on: boolean): void {
    if (address < COIL.close1 || address > COIL.last || address === COIL.reserved) throw new Refusal(ILLEGAL.address);
    // The manual has no exception for the Remote Inhibit input, so a write is answered and ignored.
    if (this.spec.locked) return;
    const [first, second] = this.sources;
    if (address >= COIL.firstOutput) this.registers.set(`io.output${address - COIL.firstOutput + 1}`, on);
    else if (address === COIL.auto) this.mode = on ? 'auto' : 'manual';
    else if (address === COIL.master1) this.setMaster(first, on);
    else if (address === COIL.master2) this.setMaster(second, on);
    else if (on && address === COIL.reset) this.reset();
    else if (on && this.mode === 'manual') this.workByHand(address);
  }

  /** The manual describes function 06, but lists nothing for it to write. */
  protected takeRegisters(): void {
    throw new Refusal(ILLEGAL.address);
  }

  protected show(): void {
    const { registers, plant, faults, breakers } = this;
    showSources(registers, plant);
    showClock(registers, this.clock);
    for (const source of this.sources) source.show(registers);
    breakers.show(registers);
    this.showLoad();
    this.showStart();
    for (const key of faults) registers.set(key, true);
    registers.setGroup('summary', { alarm: faults.size > 0, shutdown: faults.size > 0 });
    registers.set('io.horn', faults.size > 0);
    registers.set('control.functionLock', this.spec.locked ?? false);
    registers.setGroup('counters', this.counters);
    registers.setHours('counters.thisSupply', this.supplyHours.present % 0x10000);
    registers.setHours('counters.lastSupply', this.supplyHours.last % 0x10000);
  }

  /** A generator's own fault does not keep the switch from going to the other source. */
  private get switchFaulty(): boolean {
    return [...this.faults].some((key) => !key.endsWith('Generator'));
  }

  private otherThan(source: HatSource): HatSource {
    return this.sources[source === this.sources[0] ? 1 : 0];
  }

  private needs(generator: HatSource): boolean {
    const broken = ({ side }: HatSource) => this.faults.has(`shutdown.${side.key}Generator`);
    const other = this.otherThan(generator);
    if (broken(generator)) return false;
    if (generator.master || (generator.onLoad && generator.good)) return true;
    if (other.side.kind === 'utility') return !other.good;
    return broken(other) || (!other.master && !other.onLoad && generator.side.n === 1);
  }

  private transfer(): void {
    const { breakers, counters } = this;
    const from = breakers.closed;
    const good = this.sources.filter((source) => source.good);
    const best = good.find(({ master }) => master) ?? good.find(({ onLoad }) => onLoad) ?? good[0];
    if (!best || !breakers.moveTo(best)) return;
    counters.autoTransfers += 1;
    if (from?.side.kind === 'utility' && !from.good) counters.outageTransfers += 1;
  }

  private setMaster(source: HatSource, master: boolean): void {
    source.master = master;
    if (master) this.otherThan(source).master = false;
  }

  private reset(): void {
    for (const key of this.faults) this.registers.set(key, false);
    this.faults.clear();
  }

  private workByHand(address: number): void {
    const [first, second] = this.sources;
    if (address >= COIL.firstGenset) {
      const offset = address - COIL.firstGenset;
      const { side, start } = offset < 2 ? first : second;
      if (side.kind === 'generator') start.value = offset % 2 === 0;
    } else if (!this.switchFaulty) {
      this.breakers.moveTo({ [COIL.close1]: first, [COIL.close2]: second }[address]);
    }
  }

  private countSupply(elapsedMs: number): void {
    const { supplyHours } = this;
    if (this.breakers.closed?.good) supplyHours.present += elapsedMs / HOUR_MS;
    else if (supplyHours.present > 0) Object.assign(supplyHours, { present: 0, last: supplyHours.present });
  }

  private showLoad(): void {
    const { registers, plant } = this;
    // With both breakers open, either source gives nothing.
    const draw = plant.draw((this.breakers.closed ?? this.sources[0]).side.id);
    const { kw, kvar, kva, factor, amps } = draw;
    registers.setGroup('load', { activePower: kw, reactivePower: kvar, apparentPower: kva, powerFactor: factor });
    registers.setGroup('load', { currentL1: amps[0], currentL2: amps[1], currentL3: amps[2] });
    showPhasePowers(registers, 'load', draw);
  }

  private showStart(): void {
    const { registers, sources } = this;
    const running = sources.find(({ start }) => start.value);
    const counting = sources.find(({ start }) => start.stage.is('changing'))?.start;
    const twoGenerators = sources.every(({ side }) => side.kind === 'generator');
    const runStatus = running && (twoGenerators ? `${running.side.key}Start` : 'start');
    const delayStatus = counting && (counting.value ? 'stopDelay' : 'startDelay');
    registers.set('generator.startSignal', running !== undefined);
    registers.setGroup('start', {
      status: delayStatus ?? runStatus ?? 'standby',
      statusTimer: counting?.stage.secondsLeft ?? 0,
      utilityAbnormal: running !== undefined && sources.some(({ side, good }) => side.kind === 'utility' && !good),
      master: running?.master ?? false,
    });
  }
}
