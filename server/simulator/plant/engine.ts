const HOUR_MS = 3_600_000;
const KPA_PER_PSI = 6.895;
const CRANKING_SPEED = 0.12;
const RUN_UP_MS = 1500;
const RUN_DOWN_MS = 2000;
/** The jacket heater holds a resting engine here. */
const RESTING_CELSIUS = 38;
const FULL_LOAD_FUEL_PERCENT_PER_HOUR = 4;

/** What an engine carries from one run to the next. */
export interface EngineRecord {
  runHours: number;
  starts: number;
  energyKwh: number;
  fuelPercent: number;
}

export interface EngineSpec extends EngineRecord {
  ratedKw: number;
  /** How long the starter turns before the engine fires. */
  firesAfterMs: number;
}

const approach = (value: number, target: number, elapsedMs: number, timeConstantMs: number) =>
  target + (value - target) * Math.exp(-elapsedMs / timeConstantMs);

/** A diesel set with a 24 V battery. It knows nothing of its controller but the two relays. */
export class Engine {
  fuelRelay = false;
  starterRelay = false;

  /** Faults that a scenario sets. */
  readonly faults = {
    willNotFire: false,
    emergencyStop: false,
    chargerFailed: false,
    coolingFailed: false,
    oilLost: false,
  };

  readonly record: EngineRecord;
  readonly ratedKw: number;
  /** 1 is rated speed. */
  speed = 0;
  firing = false;
  /** How far an ageing battery has sunk below a sound one. */
  batteryWearVolts = 0;
  coolantCelsius = RESTING_CELSIUS;

  private readonly firesAfterMs: number;
  private crankedMs = 0;
  private chargedVolts = 27.1;

  constructor({ ratedKw, firesAfterMs, ...record }: EngineSpec) {
    this.ratedKw = ratedKw;
    this.firesAfterMs = firesAfterMs;
    this.record = record;
  }

  get settled(): boolean {
    return !this.starterRelay && this.speed === (this.firing ? 1 : 0);
  }

  get batteryVolts(): number {
    return this.chargedVolts - (this.starterRelay ? 5.5 : 0) - (this.firing ? 0 : this.batteryWearVolts);
  }

  get alternatorVolts(): number {
    return this.firing ? 28.2 * this.speed : 0;
  }

  /** Oil thins as it warms. */
  get oilKpa(): number {
    return this.faults.oilLost ? 0 : this.speed * (520 - 1.5 * this.coolantCelsius);
  }

  get oilPsi(): number {
    return this.oilKpa / KPA_PER_PSI;
  }

  step(elapsedMs: number, loadKw: number): void {
    this.turn(elapsedMs);
    const share = loadKw / this.ratedKw;
    const workingCelsius = this.faults.coolingFailed ? 125 : 78 + 12 * share;
    this.coolantCelsius = this.firing
      ? approach(this.coolantCelsius, workingCelsius, elapsedMs, 150_000)
      : approach(this.coolantCelsius, RESTING_CELSIUS, elapsedMs, 2_400_000);
    this.charge(elapsedMs);
    if (!this.firing) return;

    const hours = elapsedMs / HOUR_MS;
    const burnt = hours * FULL_LOAD_FUEL_PERCENT_PER_HOUR * (0.2 + 0.8 * share);
    this.record.runHours += hours;
    this.record.energyKwh += hours * loadKw;
    this.record.fuelPercent = Math.max(0, this.record.fuelPercent - burnt);
  }

  private turn(elapsedMs: number): void {
    const fuelled = this.fuelRelay && this.record.fuelPercent > 0 && !this.faults.emergencyStop;
    this.crankedMs = this.starterRelay ? this.crankedMs + elapsedMs : 0;
    const fires = this.starterRelay && this.crankedMs >= this.firesAfterMs && !this.faults.willNotFire;
    if (fuelled && fires && !this.firing) this.record.starts += 1;
    this.firing = fuelled && (this.firing || fires);

    const floor = this.starterRelay ? CRANKING_SPEED : 0;
    this.speed = this.firing
      ? Math.min(1, this.speed + elapsedMs / RUN_UP_MS)
      : Math.max(floor, this.speed - elapsedMs / RUN_DOWN_MS);
  }

  private charge(elapsedMs: number): void {
    const toward = (volts: number, timeConstantMs: number) =>
      (this.chargedVolts = approach(this.chargedVolts, volts, elapsedMs, timeConstantMs));
    if (this.starterRelay) toward(24.5, 3000);
    else if (this.firing) toward(28, 15_000);
    else if (this.faults.chargerFailed) toward(21, 48 * HOUR_MS);
    else toward(27.1, 120_000);
  }
}
