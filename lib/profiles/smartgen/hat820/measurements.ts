// Registers 1000 to 1144: meters, the clock and counters.
import type { Point } from '../../types';
import { group, i16, i32, numbered, u16, u32 } from '../../vocabulary';
import { clock, duration, FAST, longDuration, powers, SLOW, voltages } from '../lines';
import { degrees, directVolts, sensed, volts } from '../quantities';
import type { Side, Sides } from './sides';

const hertz = i16({ unit: 'Hz', scale: 0.01 });
const count = u32();
const AS_MEASURED = { inferred: 'The manual gives no sign or scale: these are those of the sources’ own readings.' };

const meter = ({ n, key, id }: Side) =>
  group(
    `Source ${n}`,
    { prefix: key, ...FAST },
    voltages(id, `Source ${n}`, 980 + 20 * n, { hertz, volts: u16({ unit: 'V' }) }),
  );

// prettier-ignore
const sourceCounters = ({ n, key, id }: Side) => group('Counters', { prefix: key, ...SLOW },
  longDuration(key, 'hoursOnLoad', 1113 + 4 * n, `Source ${n} time on load`),
  {
    energy: i32({ unit: 'kWh', scale: 0.1 })(1119 + 6 * n, `Source ${n} energy`, { role: `${id}.energy` }),
    reactiveEnergy: i32({ unit: 'kvarh', scale: 0.1 })(1121 + 6 * n, `Source ${n} reactive energy`),
    closings: count(1123 + 6 * n, `Source ${n} breaker closings`),
  },
);

// prettier-ignore
export const measurements = (sides: Sides): Point[] => [
  ...sides.flatMap(meter),
  ...group('Load', { prefix: 'load', ...FAST },
    ...powers('load', 'Load', 1040, 1048),
    ...numbered(1, 3, (n, offset) => ({ [`currentAngleL${n}`]: degrees(1044 + offset, `Load current angle L${n}`) })),
    { currentAngleN: degrees(1047, 'Load current angle N') },
  ),
  ...group('Between the sources', { prefix: 'parallel', ...FAST }, {
    voltageDifference: volts(1030, 'Voltage difference', AS_MEASURED),
    frequencyDifference: hertz(1031, 'Frequency difference', AS_MEASURED),
    phaseDifference: degrees(1032, 'Phase difference', AS_MEASURED),
  }),
  ...group('Controller', { prefix: 'controller', ...FAST }, {
    batteryVoltage: directVolts(1080, 'Controller battery voltage'),
    temperature: sensed('°C')(1079, 'Temperature', { inferred: 'The manual gives no unit or scale: these are the HGM8151’s.' }),
    temperatureResistance: sensed()(1078, 'Temperature sensor resistance', { help: 'The raw number: the manual gives no unit or scale.' }),
  }),
  ...sides.flatMap(sourceCounters),
  ...group('Counters', { prefix: 'counters', ...SLOW },
    duration('counters', 'thisSupply', 1111, 'Length of this unbroken supply'),
    duration('counters', 'lastSupply', 1114, 'Length of the last unbroken supply'),
    { autoTransfers: count(1137, 'Automatic transfers'), outageTransfers: count(1139, 'Transfers for a utility failure') },
    longDuration('counters', 'autoTransferHours', 1141, 'Running time in automatic transfer'),
  ),
  ...clock(1100),
];
