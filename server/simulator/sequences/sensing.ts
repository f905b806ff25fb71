import type { Supply } from '../plant/plant';
import { Delayed } from './timing';

const DEAD_BELOW_VOLTS = 50;

/** A fault delay of 0 turns that pair of limits off. */
export interface SourceLimits {
  overVolts: number;
  underVolts: number;
  voltageDelaySeconds: number;
  overHertz: number;
  underHertz: number;
  frequencyDelaySeconds: number;
  /** How long a source must stay good, or bad, before the controller acts on it. */
  confirmSeconds: number;
  /** Added to a limit while its fault is on, so that the fault clears only well within it. */
  resetMargins?: Record<Fault, number>;
}

const FAULTS = ['overVoltage', 'underVoltage', 'overFrequency', 'underFrequency'] as const;
type Fault = (typeof FAULTS)[number];

/** A controller's opinion of one source. */
export class SourceSensing {
  readonly good: Delayed;
  private dead: boolean;
  private readonly faults: Record<Fault, Delayed> = {
    overVoltage: new Delayed(false),
    underVoltage: new Delayed(false),
    overFrequency: new Delayed(false),
    underFrequency: new Delayed(false),
  };

  constructor(
    private readonly supply: () => Supply,
    public limits: SourceLimits,
  ) {
    this.dead = supply().volts[0] < DEAD_BELOW_VOLTS;
    this.good = new Delayed(!this.dead);
  }

  get settled(): boolean {
    return this.good.stage.settled && FAULTS.every((fault) => this.faults[fault].stage.settled);
  }

  get flags(): Record<Fault | 'dead', boolean> {
    const { overVoltage, underVoltage, overFrequency, underFrequency } = this.faults;
    return {
      dead: this.dead,
      overVoltage: overVoltage.value,
      underVoltage: underVoltage.value,
      overFrequency: overFrequency.value,
      underFrequency: underFrequency.value,
    };
  }

  step(elapsedMs: number): void {
    const { volts, hertz } = this.supply();
    const { limits } = this;
    this.dead = volts[0] < DEAD_BELOW_VOLTS;
    let good = !this.dead;
    const watch = (fault: Fault, beyond: boolean, delaySeconds: number) => {
      const present = beyond && delaySeconds > 0 && !this.dead;
      this.faults[fault].step(elapsedMs, present, present ? delaySeconds : 0);
      // A good source rides through until the fault's delay is up. A bad one must be wholly within its limits.
      if (this.good.value ? this.faults[fault].value : present) good = false;
    };
    const margin = (fault: Fault) => (this.faults[fault].value ? (limits.resetMargins?.[fault] ?? 0) : 0);
    watch('overVoltage', Math.max(...volts) > limits.overVolts + margin('overVoltage'), limits.voltageDelaySeconds);
    watch('underVoltage', Math.min(...volts) < limits.underVolts + margin('underVoltage'), limits.voltageDelaySeconds);
    watch('overFrequency', hertz > limits.overHertz + margin('overFrequency'), limits.frequencyDelaySeconds);
    watch('underFrequency', hertz < limits.underHertz + margin('underFrequency'), limits.frequencyDelaySeconds);
    this.good.step(elapsedMs, good, limits.confirmSeconds);
  }
}
