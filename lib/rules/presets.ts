// Starting points for the commonest rules. The engine's own manual outranks them.
import type { RuleInput } from '../api/rules';
import type { Role } from '../profiles/roles';
import type { Profile } from '../profiles/types';

/** For a 12 V lead-acid battery on its charger. A 24 V one has twice these. */
export const BATTERY_VOLTS = { flat: 11.5, low: 12.2, high: 15.5 };
export const LOW_FUEL_PERCENT = 25;
export const HOT_COOLANT_CELSIUS = 100;

/** No 12 V battery reaches it. */
const LEAST_OF_24_VOLTS = 18;

/** 1 for a 12 V battery, 2 for a 24 V one. */
export const twelvesOf = (highestVolts: number) => (highestVolts >= LEAST_OF_24_VOLTS ? 2 : 1);

/** Longer than three cranks with their rests. */
const CRANKING_SECONDS = 120;

type Preset = Pick<RuleInput, 'name' | 'comparison' | 'deadband' | 'delaySeconds' | 'during'> & {
  role: Role;
  unit: string;
  value: number;
};

function battery(nominal: 12 | 24): Preset[] {
  const times = nominal / 12;
  const both = {
    ...({ role: 'engine.battery', unit: 'V', during: 'always' } as const),
    ...{ deadband: 0.4 * times, delaySeconds: CRANKING_SECONDS },
  };
  return [
    { ...both, name: `Battery low (${nominal} V)`, comparison: 'below', value: BATTERY_VOLTS.low * times },
    { ...both, name: `Battery high (${nominal} V)`, comparison: 'above', value: BATTERY_VOLTS.high * times },
  ];
}

function coolant(unit: string, { hot, cold, deadband }: Record<'hot' | 'cold' | 'deadband', number>): Preset[] {
  const both = { role: 'engine.coolant', unit, deadband } as const;
  return [
    { ...both, name: 'Coolant hot', comparison: 'above', value: hot, delaySeconds: 10, during: 'running' },
    { ...both, name: 'Engine cold', comparison: 'below', value: cold, delaySeconds: 1800, during: 'atRest' },
  ];
}

const PRESETS: Preset[] = [
  ...battery(12),
  ...battery(24),
  {
    ...{ name: 'Fuel low', role: 'engine.fuelLevel', unit: '%', comparison: 'below', value: LOW_FUEL_PERCENT },
    ...{ deadband: 5, delaySeconds: 60, during: 'always' },
  },
  ...coolant('°C', { hot: HOT_COOLANT_CELSIUS, cold: 21, deadband: 3 }),
  ...coolant('°F', { hot: 212, cold: 70, deadband: 5 }),
];

export const presetsOf = ({ points }: Profile): RuleInput[] =>
  PRESETS.flatMap(({ role, unit, ...preset }) => {
    const point = points.find((each) => each.role === role && each.unit === unit);
    return point ? [{ ...preset, point: point.key, severity: 'warning', enabled: true }] : [];
  });
