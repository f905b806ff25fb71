// A switch's settings, in the terms of the sequences that obey them.
import type { SourceId } from '@/lib/profiles/roles';
import type { ControllerSpec } from '../../controller';
import type { Registers } from '../../registers';
import type { SourceLimits } from '../../sequences/sensing';
import type { TransferDelay } from '../../sequences/transfer';

export const DELAY_SETTINGS: Record<TransferDelay, string> = {
  startDelay: 'settings.startDelay',
  transferDelay: 'settings.transferDelay',
  openPosition: 'settings.offPositionDelay',
  returnDelay: 'settings.returnDelay',
  coolingDown: 'settings.coolDown',
};

/** A delay that the model does not have is passed over. The ATS-332 has a transfer delay for each generator. */
export function setDelays(registers: Registers, delays: ControllerSpec['delays']): void {
  for (const [delay, key] of Object.entries(DELAY_SETTINGS)) {
    const seconds = delays?.[delay as TransferDelay];
    if (seconds === undefined) continue;
    for (const each of [key, `${key}1`, `${key}2`]) if (registers.hasPoint(each)) registers.setSeconds(each, seconds);
  }
}

/** The fallbacks are for models without the setting: the ATS-245AG has only voltage limits. */
export function limitsOf(registers: Registers, source: SourceId): SourceLimits {
  const setting = (name: string, fallback = 0) => {
    const key = `settings.${source}.${name}`;
    return registers.hasPoint(key) ? registers.number(key) : fallback;
  };
  return {
    overVolts: setting('overVoltage'),
    underVolts: setting('underVoltage'),
    voltageDelaySeconds: setting('voltageDelay', 1),
    overHertz: setting('overFrequency'),
    underHertz: setting('underFrequency'),
    frequencyDelaySeconds: setting('frequencyDelay'),
    confirmSeconds: 0.5,
    resetMargins: {
      overVoltage: setting('overVoltageReset'),
      underVoltage: setting('underVoltageReset'),
      overFrequency: setting('overFrequencyReset'),
      underFrequency: setting('underFrequencyReset'),
    },
  };
}
