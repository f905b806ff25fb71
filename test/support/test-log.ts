// Runs and transfers as detection stores them, polled once a second.
import { randomUUID } from 'node:crypto';

export const DIESEL = { ratedKw: 200, fuel: 'diesel', type: 10, powerFactor: null, minExhaustCelsius: null };
export const RULES = { interval: 'calendarMonth', loadBankEdition: 'twoStep', reminders: true };
const DEVICE = { id: randomUUID(), name: 'Generator', siteId: randomUUID(), siteName: 'Site', timeZone: 'UTC' };

const iso = (ms) => new Date(ms).toISOString();
const seenAt = (ms) => ({ earliest: iso(ms - 1000), latest: iso(ms) });
const spreadOf = (value) => {
  if (value === undefined) return null;
  const [min, max = min] = [value].flat();
  return { min, mean: (min + max) / 2, max };
};
const loadOf = ({ kw, kva, amps }) => ({ kw: spreadOf(kw), kva: spreadOf(kva), amps: spreadOf(amps) });
const placeOf = ({ id, name, siteId, siteName, timeZone }) => ({
  ...{ id: randomUUID(), siteId, siteName, timeZone, simulated: false },
  ...{ deviceId: id, deviceName: name, devices: [{ id, name }], outageId: null },
});

/** A step has `minutes`, and a `kw`, `kva` or `amps` (a number or a range), or is a `gap`, a `hole` or `coolingDown`. */
export function runOf(steps, { at = '2027-03-10T12:00:00Z', device = DEVICE, ...fields } = {}) {
  const startMs = Date.parse(at);
  const [profile, gaps] = [[], []];
  let ms = startMs + 10_000;
  let unloadedMs;
  for (const { minutes, gap, hole, coolingDown = false, onLoad = !coolingDown, ...load } of steps) {
    const span = { from: iso(ms), to: iso((ms += Math.round(minutes * 60_000))) };
    if (gap) gaps.push({ deviceId: device.id, ...span });
    else if (!hole) profile.push({ ...span, ...loadOf(load), onLoad, coolingDown });
    if (onLoad) unloadedMs = ms + 1000;
  }
  const seconds = (ms + 1000 - startMs) / 1000;
  return {
    ...placeOf(device),
    ...{ startedAt: iso(startMs), endedAt: iso(ms + 1000), gaps, profile, source: 'generator', startKnown: true },
    timeline: {
      ...{ called: null, started: seenAt(startMs), cranking: null, powerGood: seenAt(startMs + 5000), coolDown: null },
      loaded: unloadedMs ? seenAt(startMs + 10_000) : null,
      unloaded: unloadedMs ? seenAt(unloadedMs) : null,
      stopped: seenAt(ms + 1000),
    },
    ...{
      cause: 'test',
      seconds: { min: seconds - 1, max: seconds + 1 },
      runningSeconds: null,
      crankToPowerSeconds: null,
    },
    ...{ darkSeconds: { min: 7, max: 9 }, restedSeconds: { min: 500_000, max: null }, lowestCrankingVolts: null },
    atStart: { coolantCelsius: null, batteryVolts: 26.8, fuelPercent: null, runHours: null },
    atEnd: { fuelPercent: null, runHours: null },
    readings: { volts: spreadOf([207, 209]), hertz: null, coolantCelsius: null, oilKpa: null, batteryVolts: null },
    ...{ load: loadOf(steps[0] ?? {}), ending: 'normal', shutdowns: [] },
    ...fields,
  };
}

export const transferOf = (run, device, fields = {}) => ({
  ...placeOf(device),
  ...{ startedAt: run.startedAt, endedAt: run.timeline.loaded.latest, gaps: [], from: 'utility', to: run.source },
  ...{ cause: run.cause, runId: run.id, darkSeconds: run.darkSeconds },
  timeline: { left: run.timeline.loaded, arrived: run.timeline.loaded },
  ...fields,
});

export async function store(db, { profile, ...record }) {
  const { id, siteId, deviceId, startedAt, endedAt } = record;
  const data = { id, siteId, deviceIds: [deviceId], startedAt, endedAt, record };
  await (profile ? db.run.create({ data: { ...data, profile } }) : db.transfer.create({ data }));
  return record;
}
