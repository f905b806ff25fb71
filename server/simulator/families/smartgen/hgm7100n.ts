import type { ControllerSpec, Wiring } from '../../controller';
import type { EngineDemand } from '../../sequences/engine';
import { Hgm } from './hgm';
import { hgmKeys } from './hgm-keys';

const LOCK_COIL = 30;
const HOUR_MS = 3_600_000;

const SWITCH_STATUS_OF_STAGE: Partial<Record<string, string>> = {
  transferDelay: 'openDelay',
  openToGenerator: 'generatorCloseDelay',
  openToUtility: 'utilityCloseDelay',
};
const SWITCH_STATUS_OF_POSITION: Partial<Record<string, string>> = { utility: 'onUtility', generator: 'onGenerator' };

export class Hgm7100n extends Hgm {
  /** 13 and 14 work a backup generator, which the plant does not have. */
  protected readonly keys = hgmKeys(this.spec, [7, 8, 9, 10, 11, 13, 14]);
  protected readonly firstOutputCoil = 19;
  private lockedRemotely = false;
  private thisRun = { hours: 0, kwh: 0 };

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    this.registers.setGroup('controller', {
      modelNumber: 7120,
      softwareVersion: 1.3,
      hardwareVersion: 1.1,
      releaseYear: 25,
      releaseMonth: 6,
      releaseDay: 21,
    });
  }

  override step(elapsedMs: number): void {
    super.step(elapsedMs);
    if (this.engineSequence.stage.is('preheat')) this.thisRun = { hours: 0, kwh: 0 };
    if (!this.plant.engine.firing) return;
    this.thisRun.hours += elapsedMs / HOUR_MS;
    this.thisRun.kwh += (this.plant.draw('generator').kw * elapsedMs) / HOUR_MS;
  }

  /** The manual does not say what the lock stops. Here it is the worst that the profile warns of. */
  protected override demand(): EngineDemand {
    const demand = super.demand();
    return demand === 'run' && (this.lockedRemotely || this.spec.locked) ? 'stop' : demand;
  }

  protected override takeCoil(address: number, on: boolean): void {
    if (address === LOCK_COIL) this.lockedRemotely = on;
    else super.takeCoil(address, on);
  }

  protected override show(): void {
    super.show();
    const { registers, plant } = this;
    const { hours, kwh } = this.thisRun;
    const stage = this.transfer?.stage;
    const moving = stage && SWITCH_STATUS_OF_STAGE[stage.name];
    registers.setGroup('switch', {
      status: moving ?? SWITCH_STATUS_OF_POSITION[plant.position] ?? 'open',
      statusTimer: moving ? stage.secondsLeft : 0,
    });
    registers.set('io.alarmLamp', this.protection.alarming);
    registers.setHours('counters.thisRun', hours);
    registers.setGroup('counters', { thisRunEnergy: kwh, averagePower: hours > 0 ? kwh / hours : 0 });
  }
}
