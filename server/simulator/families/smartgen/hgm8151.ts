import type { ControllerSpec, Wiring } from '../../controller';
import { ILLEGAL, Refusal } from '../../modbus/unit';
import { Hgm } from './hgm';
import { hgmKeys } from './hgm-keys';

const TARGET_OF_REGISTER: Partial<Record<number, string>> = {
  4352: 'parallel.activePowerTarget',
  4354: 'parallel.reactivePowerTarget',
};

const BREAKER_STATUS_OF_STAGE: Partial<Record<string, string>> = {
  transferDelay: 'closeDelay',
  openToGenerator: 'closing',
  openToUtility: 'opening',
};

export class Hgm8151 extends Hgm {
  protected readonly keys = hgmKeys(this.spec, [7, 8, 11]);
  protected readonly firstOutputCoil = 20;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    this.registers.setGroup('controller', {
      modelNumber: 8151,
      softwareVersion: 1.2,
      hardwareVersion: 1.1,
      releaseYear: 23,
      releaseMonth: 3,
      releaseDay: 13,
    });
  }

  protected override takeRegisters(address: number, values: readonly number[]): void {
    const target = TARGET_OF_REGISTER[address];
    if (!target) return super.takeRegisters(address, values);
    const [tenths = 0] = values;
    if (tenths > 1000) throw new Refusal(ILLEGAL.value);
    this.registers.set(target, tenths / 10);
  }

  protected override show(): void {
    super.show();
    const { registers, plant } = this;
    const stage = this.transfer?.stage;
    const moving = stage && BREAKER_STATUS_OF_STAGE[stage.name];
    registers.setGroup('generator', {
      breakerStatus: moving ?? (plant.position === 'generator' ? 'closed' : 'open'),
      breakerTimer: stage?.is('transferDelay') ? stage.secondsLeft : 0,
    });
    registers.set('io.muteLamp', this.muted);
  }
}
