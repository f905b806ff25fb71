import { SOURCE_KINDS } from '@/lib/profiles/roles';
import type { ControllerSpec, Wiring } from '../../controller';
import { ILLEGAL, Refusal } from '../../modbus/unit';
import { KVAR_PER_KW, POWER_FACTOR } from '../../plant/plant';
import { Hgm, type Key } from './hgm';

/** The manual gives coils 5 and 6 two meanings. These are its first: each toggles a breaker. */
const KEY_OF_COIL: Partial<Record<number, Key>> = {
  0: 'start',
  1: 'stop',
  3: 'auto',
  4: 'manual',
  5: 'utilityBreaker',
  6: 'generatorBreaker',
  15: 'fastStop',
};
/** Up, down, confirm and mute, which change nothing but the panel. */
const PANEL_COILS = [7, 8, 11, 12];
const OUTPUT_COILS = [20, 21, 22, 23, 24, 25];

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

  protected takeCoil(address: number, on: boolean): void {
    const key = KEY_OF_COIL[address];
    const output = OUTPUT_COILS.indexOf(address) + 1;
    if (output > 0) return this.registers.set(`io.output${output}`, on);
    if (!key && !PANEL_COILS.includes(address)) throw new Refusal(ILLEGAL.address);
    if (key && on) this.press(key);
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
    const { energyKwh } = plant.engine.record;
    const stage = this.transfer?.stage;
    const moving = stage && BREAKER_STATUS_OF_STAGE[stage.name];
    registers.setGroup('generator', {
      breakerStatus: moving ?? (plant.position === 'generator' ? 'closed' : 'open'),
      breakerTimer: stage?.is('transferDelay') ? stage.secondsLeft : 0,
      reactiveEnergy: energyKwh * KVAR_PER_KW,
      apparentEnergy: energyKwh / POWER_FACTOR,
    });
    this.showPhases();
  }

  private showPhases(): void {
    const { registers, plant } = this;
    for (const source of SOURCE_KINDS) {
      const live = plant.supply(source).hertz > 0;
      registers.setGroup(source, { angleL2: live ? 120 : 0, angleL3: live ? 240 : 0 });
    }
    const { kw, kvar, kva, factor, amps } = plant.draw('generator');
    const totalAmps = amps[0] + amps[1] + amps[2];
    amps.forEach((phaseAmps, index) => {
      const share = totalAmps > 0 ? phaseAmps / totalAmps : 0;
      registers.set(`generator.activePowerL${index + 1}`, kw * share);
      registers.set(`generator.reactivePowerL${index + 1}`, kvar * share);
      registers.set(`generator.apparentPowerL${index + 1}`, kva * share);
      registers.set(`generator.powerFactorL${index + 1}`, factor);
    });
  }
}
