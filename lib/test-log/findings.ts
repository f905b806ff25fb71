import type { Run, Spread, Transfer } from '../api/runs';
import type { Findings, LoadBankEntry, Nameplate, Subject, TestRules } from '../api/test-log';
import { evidenceOfLoadBank, evidenceOfRun } from './evidence';
import { judgeGenerator, judgeSwitch } from './judge';
import { estimateText } from './load-conditions';
import { amountText, minutesText, rangeText } from './words';

type Place = Pick<Findings, 'siteId' | 'siteName' | 'timeZone' | 'simulated'>;

/** What was typed, with the names that it was typed under. */
export type StoredLoadBank = LoadBankEntry & Place & { subjectName: string; enteredBy: string };

const placeOf = ({ siteId, siteName, timeZone, simulated }: Place): Place => ({
  siteId,
  siteName,
  timeZone,
  simulated,
});

/** Leaves out what was not measured. */
const readingsOf = (texts: Record<string, string | null | undefined>) =>
  Object.entries(texts).flatMap(([label, text]) => (text ? { label, text } : []));

const spreadText = (spread: Spread | null, unit: string) => spread && rangeText(spread, unit);
const valueText = (value: number | null, unit: string) => (value === null ? null : amountText(value, unit));
const shareText = (kw: number, { ratedKw }: Nameplate) => `${Math.floor((kw * 100) / ratedKw + 1e-9)}% of nameplate`;

/** In a test the utility may carry the load while the engine starts, so this is nearer to what an outage would take. */
function callToLoadText({ called, loaded }: Run['timeline']) {
  if (!called?.earliest || !loaded?.earliest) return null;
  const seconds = (from: string, to: string) => Math.max(0, Date.parse(to) - Date.parse(from)) / 1000;
  return rangeText({ min: seconds(called.latest, loaded.earliest), max: seconds(called.earliest, loaded.latest) }, 's');
}

function readingsOfRun({ load, readings, atStart, atEnd, ...run }: Run, nameplate: Nameplate | null) {
  const powerFactor = load.kw ? null : nameplate?.powerFactor;
  return readingsOf({
    'Running time': run.runningSeconds && minutesText(run.runningSeconds),
    'Load without power': run.darkSeconds && rangeText(run.darkSeconds, 's'),
    'Call to load': callToLoadText(run.timeline),
    'Crank to good power': run.crankToPowerSeconds && rangeText(run.crankToPowerSeconds, 's'),
    Load: spreadText(load.kw, 'kW'),
    'Mean load': load.kw && nameplate && shareText(load.kw.mean, nameplate),
    'Apparent power': spreadText(load.kva, 'kVA'),
    'Estimated load': load.kva && powerFactor ? estimateText(load.kva, powerFactor) : null,
    Current: spreadText(load.amps, 'A'),
    Voltage: spreadText(readings.volts, 'V'),
    Frequency: spreadText(readings.hertz, 'Hz'),
    Coolant: spreadText(readings.coolantCelsius, '°C'),
    'Oil pressure': spreadText(readings.oilKpa, 'kPa'),
    'Battery before': valueText(atStart.batteryVolts, 'V'),
    'Fuel after': valueText(atEnd.fuelPercent, '%'),
    'Hour meter after': valueText(atEnd.runHours, 'h'),
  });
}

/** A generator that is known only through a switch is named after it. */
export function generatorName(deviceName: string, source: string, isOwnController: boolean): string {
  if (isOwnController) return deviceName;
  return `${source === 'generator2' ? 'Generator 2' : 'Generator'} at ${deviceName}`;
}

export const findingsOfRun = (run: Run, subject: Subject, nameplate: Nameplate | null, rules: TestRules): Findings => ({
  id: run.id,
  kind: 'run',
  ...placeOf(run),
  subject,
  cause: run.cause,
  startedAt: run.startedAt,
  endedAt: run.endedAt ?? run.startedAt,
  enteredBy: null,
  nameplate,
  readings: readingsOfRun(run, nameplate),
  judgements: judgeGenerator(evidenceOfRun(run), nameplate, rules),
});

export const endOfLoadBank = ({ startedAt, steps }: LoadBankEntry) =>
  steps.reduce((at, { minutes }) => at + Math.round(minutes * 60_000), Date.parse(startedAt));

export function findingsOfLoadBank(
  id: string,
  entry: StoredLoadBank,
  nameplate: Nameplate | null,
  rules: TestRules,
): Findings {
  const steps = entry.steps.map(({ kw, minutes, exhaustCelsius }, index) => ({
    label: `Step ${index + 1}`,
    text: [
      `${amountText(kw, 'kW')} for ${amountText(minutes, 'min')}`,
      ...(nameplate ? [shareText(kw, nameplate)] : []),
      ...(exhaustCelsius === null ? [] : [`exhaust ${amountText(exhaustCelsius, '°C')}`]),
    ].join(', '),
  }));
  return {
    id,
    kind: 'loadBank',
    ...placeOf(entry),
    subject: { deviceId: entry.deviceId, source: entry.source, name: entry.subjectName },
    cause: 'loadBank',
    startedAt: new Date(entry.startedAt).toISOString(),
    endedAt: new Date(endOfLoadBank(entry)).toISOString(),
    enteredBy: entry.enteredBy,
    nameplate,
    readings: [...steps, ...readingsOf({ 'Performed by': entry.performedBy })],
    judgements: judgeGenerator(evidenceOfLoadBank(entry), nameplate, rules),
  };
}

const SOURCE_NAMES = { utility: 'Utility', utility2: 'Utility 2', generator: 'Generator', generator2: 'Generator 2' };

/** A generator's controller may work a switch too, and the two records need names of their own. */
export const switchName = (deviceName: string, isOwnController: boolean) =>
  isOwnController ? deviceName : `Switch at ${deviceName}`;

export const findingsOfTransfer = (transfer: Transfer, name: string, nameplate: Nameplate | null): Findings => ({
  id: transfer.id,
  kind: 'transfer',
  ...placeOf(transfer),
  subject: { deviceId: transfer.deviceId, source: null, name },
  cause: transfer.cause,
  startedAt: transfer.startedAt,
  endedAt: transfer.endedAt ?? transfer.startedAt,
  enteredBy: null,
  nameplate,
  readings: readingsOf({
    From: SOURCE_NAMES[transfer.from],
    To: SOURCE_NAMES[transfer.to],
    'Load without power': rangeText(transfer.darkSeconds, 's'),
  }),
  judgements: judgeSwitch(transfer, nameplate),
});
