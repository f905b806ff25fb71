import type { DeviceDetail } from '@/lib/api/fleet';
import type { PointInfo } from '@/lib/api/state';
import { SOURCE_IDS, type Role, type SourceId } from '@/lib/profiles/roles';
import type { Choice } from './address';
import type { Plotted } from './rows';

export interface View {
  name: 'voltage' | 'frequency' | 'load' | 'battery' | 'engine';
  points: PointInfo[];
}

type Meter = SourceId | 'load';

/** The trends worth a glance, of those that the model can give. */
export function viewsOf(points: PointInfo[]): View[] {
  const all = (...roles: Role[]) => roles.flatMap((role) => points.filter((point) => point.role === role));
  const first = (...roles: Role[]) => all(...roles).slice(0, 1);
  const powerAt = (meter: Meter) => first(`${meter}.power.active`, `${meter}.power.apparent`);
  const loadAt = (meter: Meter) => [
    ...powerAt(meter),
    ...all(`${meter}.current.l1`, `${meter}.current.l2`, `${meter}.current.l3`),
  ];
  // With no meter of its own, the load is whatever its sources give.
  const shares = SOURCE_IDS.flatMap(powerAt);
  const loads = [loadAt('load'), shares.length > 1 ? shares : [], ...SOURCE_IDS.map(loadAt)];

  const views: View[] = [
    { name: 'voltage', points: SOURCE_IDS.flatMap((id) => first(`${id}.voltage.l1l2`, `${id}.voltage.l1n`)) },
    { name: 'frequency', points: SOURCE_IDS.flatMap((id) => first(`${id}.frequency`)) },
    { name: 'load', points: loads.find((found) => found.length > 0) ?? [] },
    { name: 'battery', points: all('engine.battery', 'engine.charger') },
    // Two charts are what fits beside other things.
    {
      name: 'engine',
      points: all('engine.coolant', 'engine.oilPressure', 'engine.speed', 'engine.fuelLevel').slice(0, 2),
    },
  ];
  return views.filter((view) => view.points.length > 0);
}

export const mainPointsOf = (points: PointInfo[]) => viewsOf(points).flatMap((view) => view.points);

/** A code or a text has no minimum, mean or maximum. */
export const canPlot = ({ kind, unit }: PointInfo) => kind === 'number' || kind === 'bit' || unit !== null;

/** Give `deviceName` where the points of several devices meet. */
export const plottedOf = (deviceId: string, point: PointInfo, deviceName?: string): Plotted => ({
  deviceId,
  key: point.key,
  label: deviceName ? `${point.label} · ${deviceName}` : point.label,
  unit: point.unit,
  decimals: point.decimals,
  isBit: point.kind === 'bit',
  isBattery: point.unit === 'V' && Boolean(point.role?.startsWith('engine.')),
});

/** Looks choices up in their devices. Those of a device that is not among `devices` are passed over. */
export function resolveChoices(choices: Choice[], devices: Pick<DeviceDetail, 'id' | 'name' | 'points'>[]) {
  const plotted: Plotted[] = [];
  const unknownKeys: string[] = [];
  for (const { deviceId, key } of choices) {
    const device = devices.find(({ id }) => id === deviceId);
    if (!device) continue;
    const point = device.points.find((one) => one.key === key && canPlot(one));
    if (point) plotted.push(plottedOf(deviceId, point, devices.length > 1 ? device.name : undefined));
    else unknownKeys.push(key);
  }
  return { plotted, unknownKeys };
}
