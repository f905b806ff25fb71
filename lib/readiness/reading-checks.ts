// Checks of a present reading.
import { isClockWrong } from '../alarms/clock';
import type { Role } from '../profiles/roles';
import type { PointValue } from '../profiles/types';
import { layoutOf } from '../readings/layout';
import { BATTERY_VOLTS, LOW_FUEL_PERCENT, twelvesOf } from '../rules/presets';
import { atRisk, cannotTell, type Check, type Examined, notReady, ok } from './evidence';

const EMPTY_FUEL_PERCENT = 5;
const SERVICE_SOON_HOURS = 10;

function ofRole(role: Role, judge: (value: PointValue, examined: Examined) => ReturnType<Check>): Check {
  return (examined) => {
    const { readings, current } = examined;
    const index = layoutOf(readings.profile).indexOfRole.get(role);
    if (index === undefined) return [];
    const quality = current ? readings.qualityAt(index) : 'stale';
    const value = readings.valueAt(index);
    if (quality === 'good' && value !== null) return judge(value, examined);
    if (quality === 'fault') return cannotTell('The controller would not give this reading.');
    return cannotTell(quality === 'unavailable' ? 'The controller gives no value.' : 'There is no present reading.');
  };
}

export const battery = ofRole('engine.battery', (value, { plant, past }) => {
  if (plant.engine === 'starting') return cannotTell('The engine is starting, which pulls the battery down.');
  const volts = Number(value);
  // By its past too, or a flat 24 V battery would pass for a full 12 V one.
  const twelves = twelvesOf(Math.max(volts, past.batteryVolts.highest ?? 0));
  const at = `The ${12 * twelves} V battery is at ${volts.toFixed(1)} V`;
  if (volts < BATTERY_VOLTS.flat * twelves) {
    return plant.engine === 'stopped' ? notReady(`${at}, too flat to rely on for a start.`) : atRisk(`${at}: flat.`);
  }
  if (volts < BATTERY_VOLTS.low * twelves) return atRisk(`${at}, which is low. Check its charger.`);
  if (volts > BATTERY_VOLTS.high * twelves) return atRisk(`${at}, which is high. Check its charger.`);
  return ok(`${at}.`);
});

export const fuel = ofRole('engine.fuelLevel', (value) => {
  const percent = Number(value);
  if (percent <= EMPTY_FUEL_PERCENT) return notReady(`The tank is all but empty, at ${percent}%.`);
  return percent < LOW_FUEL_PERCENT ? atRisk(`Fuel is low, at ${percent}%.`) : ok(`The tank is at ${percent}%.`);
});

export const service = ofRole('engine.hoursToService', (value, { alarms }) => {
  const hours = Number(value);
  if (hours <= 0) {
    return alarms.some(({ point }) => point.endsWith('.maintenanceDue'))
      ? atRisk('A service is due.')
      : cannotTell('The service timer reads zero with no alarm, as when it is not in use.');
  }
  const message = `A service is due in ${hours < 1 ? 'under 1' : Math.floor(hours)} h of running.`;
  return hours <= SERVICE_SOON_HOURS ? atRisk(message) : ok(message);
});

export const clock = ofRole('controller.clock', (value, { device, alarms, now }) => {
  const shown = String(value);
  const noticed = alarms.some(({ point }) => point === 'derived.clockWrong');
  return (isClockWrong(shown, device.timeZone, now) ?? noticed)
    ? atRisk(`Its clock shows ${shown}, so its own schedules run at the wrong time.`)
    : ok('It shows the site’s time.');
});
