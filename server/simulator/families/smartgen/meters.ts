// What SmartGen's controllers show beyond the common roles.
import { WEEKDAYS } from '@/lib/profiles/smartgen/lines';
import type { Draw, Supply } from '../../plant/plant';
import type { Registers } from '../../registers';

export function showAngles(registers: Registers, prefix: string, { hertz }: Supply): void {
  registers.setGroup(prefix, { angleL2: hertz > 0 ? 120 : 0, angleL3: hertz > 0 ? 240 : 0 });
}

export function showPhasePowers(registers: Registers, prefix: string, { kw, kvar, kva, factor, amps }: Draw): void {
  const totalAmps = amps[0] + amps[1] + amps[2];
  amps.forEach((phaseAmps, index) => {
    const share = totalAmps > 0 ? phaseAmps / totalAmps : 0;
    registers.setGroup(prefix, {
      [`activePowerL${index + 1}`]: kw * share,
      [`reactivePowerL${index + 1}`]: kvar * share,
      [`apparentPowerL${index + 1}`]: kva * share,
      [`powerFactorL${index + 1}`]: factor,
    });
  });
}

export function showClock(registers: Registers, clock: Date): void {
  registers.setGroup('clock', {
    year: clock.getUTCFullYear() % 100,
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    weekday: WEEKDAYS[clock.getUTCDay()]?.value ?? 'sunday',
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
  });
}
