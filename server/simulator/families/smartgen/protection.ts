import type { Engine } from '../../plant/engine';
import type { Registers } from '../../registers';
import type { EngineSequence } from '../../sequences/engine';

type Causes = Record<string, (engine: Engine, sequence: EngineSequence) => boolean>;

// No register holds these limits: they are usual ones for a 24 V diesel set.
const SHUTDOWNS: Causes = {
  'shutdown.emergencyStop': (engine) => engine.faults.emergencyStop,
  'shutdown.failedToStart': (_, sequence) => sequence.failure === 'failedToStart',
  'shutdown.underspeed': (_, sequence) => sequence.failure === 'stalled',
  'shutdown.highTemperature': (engine) => engine.firing && engine.coolantCelsius > 103,
};

const WARNINGS: Causes = {
  'warning.lowFuel': (engine) => engine.record.fuelPercent < 20,
  'warning.lowBattery': (engine) => !engine.starterRelay && engine.batteryVolts < 23,
  'warning.highTemperature': (engine) => engine.coolantCelsius > 96,
};

/** An HGM's alarms. A warning follows its cause; a shutdown is latched until it is reset. */
export class Protection {
  private readonly latched = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly sequence: EngineSequence,
  ) {}

  get shutDown(): boolean {
    return this.latched.size > 0;
  }

  get alarming(): boolean {
    return this.shutDown || Object.values(WARNINGS).some((cause) => cause(this.engine, this.sequence));
  }

  watch(): void {
    for (const key in SHUTDOWNS) if (SHUTDOWNS[key]?.(this.engine, this.sequence)) this.latched.add(key);
  }

  /** A shutdown whose cause is still there comes straight back. */
  reset(): void {
    this.sequence.failure = null;
    this.latched.clear();
    this.watch();
  }

  show(registers: Registers): void {
    const { shutDown } = this;
    let warning = false;
    for (const key in SHUTDOWNS) registers.set(key, this.latched.has(key));
    for (const [key, cause] of Object.entries(WARNINGS)) {
      const present = cause(this.engine, this.sequence);
      registers.set(key, present);
      warning ||= present;
    }
    registers.setGroup('summary', { alarm: shutDown || warning, shutdown: shutDown, stopped: shutDown, warning });
  }
}
