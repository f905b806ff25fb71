// A controller with one point of each kind, whose readings a test sets by key.
import { encodePoint } from '@/lib/readings/encode';
import { DeviceImage } from '@/lib/readings/image';

const alarm = (severity, more = {}) => ({ kind: 'bit', alarm: { severity, advice: 'Look at it.', ...more } });
const number = (encoding, scale, unit, more = {}) => ({ kind: 'number', encoding, scale, unit, ...more });
const setting = { min: 0, max: 999, default: null, writable: true };

const POINTS = {
  volts: number('u16', 0.1, 'V'),
  coolant: number('i16', 1, '°C', { absent: [32766] }),
  energy: number('u32', 0.1, 'kWh'),
  power: number('i32', 1, 'kW'),
  delay: number('u16', 1, 's', { setting }),
  phase: { kind: 'code', codes: ['rest', 'crank'].map((value, raw) => ({ raw, value, label: value })) },
  running: { kind: 'bit' },
  overspeed: alarm('shutdown'),
  lowFuel: alarm('warning'),
  lowVolts: alarm('warning', { onlyWhen: { point: 'running', is: true } }),
  anyAlarm: alarm('warning', { summarises: ['shutdown', 'trip', 'warning'] }),
  anyShutdown: alarm('shutdown', { summarises: ['shutdown'] }),
};

/** `edits` changes points by key, or with null leaves them out. */
export const smallProfile = (edits = {}, modelId = 'hgm8151') => ({
  modelId,
  points: Object.entries(POINTS)
    .filter(([key]) => edits[key] !== null)
    .map(([key, point], index) => ({
      ...{ key, label: `The ${key}`, group: 'All', unit: null, poll: 'fast', ...point, ...edits[key] },
      source: { table: 'holding', address: index * 2, ...(point.encoding?.endsWith('32') && { count: 2 }) },
    })),
  readable: [{ table: 'holding', first: 0, last: 99 }],
  modes: {},
  sources: [],
  engine: [],
  steps: [],
  gate: { remoteEnabled: null, functionLock: null },
  commands: [],
});

/** Every point starts as a good zero. `set` takes a value, raw words in an array, or null to spoil the point. */
export function smallController(profile = smallProfile()) {
  const readings = new DeviceImage(profile);
  const blockOf = ({ source: { table, address, count = 1 } }) => ({ table, address, count });
  for (const point of profile.points) readings.apply(blockOf(point), [0, 0]);
  return {
    readings,
    set(values) {
      for (const [key, value] of Object.entries(values)) {
        const point = profile.points.find((point) => point.key === key);
        if (value === null) readings.spoil(blockOf(point), 'stale');
        else readings.apply(blockOf(point), Array.isArray(value) ? value : encodePoint(point, value));
      }
    },
  };
}
