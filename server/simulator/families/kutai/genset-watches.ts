// What an AMF or a GCU watches for, from whichever settings the model has.
import type { PhysicalPlant } from '../../plant/plant';
import type { Registers } from '../../registers';

// Where the switches on the engine change over.
const LOW_OIL_PSI = 15;
const HOT_CELSIUS = 105;
const LOW_FUEL_PERCENT = 15;
const BATTERY_DELAY_SECONDS = 5;

export interface Watch {
  /** The key of the bit that it raises. */
  alarm: string;
  delaySeconds: number;
  /** It is watched only while the engine is up to speed. */
  whileRunning: boolean;
  isPresent: () => boolean;
}

/** The alarm contacts that a scenario closes. */
export type AlarmContacts = Record<'input1' | 'input2' | 'fire', boolean>;

/** Reads settings by their names without `settings.`, taking the first of several that the model has. */
export class GensetSettings {
  private readonly keys: ReadonlySet<string>;

  constructor(private readonly registers: Registers) {
    this.keys = new Set(registers.profile.points.map(({ key }) => key));
  }

  /** 0 if it has none of them. */
  number(...names: string[]): number {
    const key = this.keyOf(names);
    return key ? this.registers.number(key) : 0;
  }

  /** 0 if it has none of them. */
  seconds(...names: string[]): number {
    const key = this.keyOf(names);
    return key ? this.registers.seconds(key) : 0;
  }

  code(...names: string[]): string | undefined {
    const key = this.keyOf(names);
    return key && this.registers.code(key);
  }

  private keyOf(names: string[]): string | undefined {
    return names.map((name) => `settings.${name}`).find((key) => this.keys.has(key));
  }
}

const watch =
  (whileRunning: boolean) =>
  (action: string | undefined, cause: string, delaySeconds: number, isPresent: () => boolean): Watch => ({
    alarm: `${action ?? 'shutdown'}.${cause}`,
    delaySeconds,
    whileRunning,
    isPresent,
  });

const [running, always] = [watch(true), watch(false)];

/** For all of these a delay of 0 turns the protection off. */
// prettier-ignore
function electrical(settings: GensetSettings, plant: PhysicalPlant): Watch[] {
  const supply = () => plant.supply('generator');
  const limit = (name: string) => settings.number(`generator.${name}`);
  const voltageAction = (cause: string) => settings.code(`generator.${cause}Action`, 'generator.voltageAction');
  const speedDelay = (side: string) => settings.number(`generator.${side}FrequencyDelay`, 'generator.frequencyDelay');
  const ctAmps = parseInt(settings.code('current.ctRatio') ?? '');
  const overloadAmps = settings.number('current.overload') || (ctAmps * settings.number('current.overloadPercent')) / 100;
  return [
    running(voltageAction('overVoltage'), 'overVoltage', limit('voltageDelay'), () => Math.max(...supply().volts) > limit('overVoltage')),
    running(voltageAction('underVoltage'), 'underVoltage', limit('voltageDelay'), () => Math.min(...supply().volts) < limit('underVoltage')),
    running('shutdown', 'overspeed', speedDelay('over'), () => supply().hertz > limit('overFrequency')),
    running(settings.code('generator.underFrequencyAction'), 'underspeed', speedDelay('under'), () => supply().hertz < limit('underFrequency')),
    running(settings.code('current.overloadAction'), 'overcurrent', settings.number('current.overloadDelay'), () => Math.max(...plant.draw('generator').amps) > overloadAmps),
    running(settings.code('charging.action'), 'chargeFailed', settings.number('charging.delay'), () => plant.engine.alternatorVolts < settings.number('charging.underVoltage')),
  ].filter(({ delaySeconds }) => delaySeconds > 0);
}

// prettier-ignore
function mechanical(settings: GensetSettings, { engine }: PhysicalPlant): Watch[] {
  function protection(part: string, cause: string, switchesAt: number, isBeyond: (limit: number) => boolean): Watch[] {
    const at = (action: string, limit: number) => running(action, cause, settings.number(`${part}.delay`), () => isBeyond(limit));
    const bySwitch = settings.code(`${part}.switch`) === 'none' ? [] : [at('shutdown', switchesAt)];
    if (settings.code(`${part}.sensorProtects`) !== 'yes') return bySwitch;
    return [...bySwitch, ...['warning', 'shutdown'].map((action) => at(action, settings.number(`${part}.${action}Limit`)))];
  }
  const [lowVolts, highVolts] = [settings.number('battery.underVoltage'), settings.number('battery.overVoltage')];
  return [
    ...protection('oil', 'lowOilPressure', LOW_OIL_PSI, (psi) => engine.oilPsi < psi),
    ...protection('coolant', 'highTemperature', HOT_CELSIUS, (celsius) => engine.coolantCelsius > celsius),
    always('warning', 'batteryVoltage', BATTERY_DELAY_SECONDS, () => !engine.starterRelay && (engine.batteryVolts < lowVolts || engine.batteryVolts > highVolts)),
  ];
}

function optionalContacts(settings: GensetSettings, { engine }: PhysicalPlant, contacts: AlarmContacts): Watch[] {
  const wired = (part: string, cause: string, isPresent: () => boolean) =>
    (settings.code(`${part}.switch`) ?? 'none') === 'none'
      ? []
      : [always(settings.code(`${part}.action`), cause, settings.number(`${part}.delay`), isPresent)];
  return [
    ...wired('fuel', 'lowFuel', () => engine.record.fuelPercent < LOW_FUEL_PERCENT),
    ...(['input1', 'input2', 'fire'] as const).flatMap((name) => wired(name, name, () => contacts[name])),
  ];
}

export const watchesOf = (settings: GensetSettings, plant: PhysicalPlant, contacts: AlarmContacts): Watch[] => [
  ...electrical(settings, plant),
  ...mechanical(settings, plant),
  ...optionalContacts(settings, plant, contacts),
];
