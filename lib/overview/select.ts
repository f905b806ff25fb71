import type { Overview, OverviewQuery, SiteStanding } from '../api/overview';
import { READINESS } from '../readiness/kinds';
import { matchesSearch } from '../search';
import { byName, rankOf } from './findings';
import { CONDITIONS, FILTERS, needsAttention } from './kinds';
import type { SeenDevice, Standing } from './standing';

const DEVICES_A_SITE = 2;

export const worstFirst = (a: Standing, b: Standing) =>
  CONDITIONS.indexOf(a.condition) - CONDITIONS.indexOf(b.condition) ||
  READINESS.indexOf(a.readiness.status) - READINESS.indexOf(b.readiness.status) ||
  rankOf(a.findings) - rankOf(b.findings) ||
  byName(a, b);

const wordsOf = ({ name, modelName }: SeenDevice) => `${name} ${modelName}`;

function lineOf(standing: Standing, search: string): SiteStanding {
  const { id, name, simulated, condition, supply, readiness, mode, alarms, lastSeenAt, deviceCount, unheardCount } =
    standing;
  const isNamed = (device: SeenDevice) => Number(matchesSearch(search, name, wordsOf(device)));
  const devices = standing.devices
    .toSorted((a, b) => isNamed(b) - isNamed(a))
    .slice(0, DEVICES_A_SITE)
    .map(({ id, name }) => ({ id, name }));
  return {
    id,
    name,
    simulated,
    condition,
    supply,
    readiness,
    mode,
    alarms,
    lastSeenAt,
    deviceCount,
    unheardCount,
    devices,
  };
}

/** One page of these standings, which keep their order, with the totals of them all. */
export function select(standings: readonly Standing[], query: OverviewQuery): Omit<Overview, 'at'> {
  const { search = '', show, limit } = query;
  const tally = <Key extends string>(keys: readonly Key[], holds: (standing: Standing, key: Key) => boolean) =>
    Object.fromEntries(keys.map((key) => [key, standings.filter((each) => holds(each, key)).length])) as Record<
      Key,
      number
    >;
  const found = standings.filter(
    ({ fits, name, devices }) =>
      (!show || fits[show]) && (!search || matchesSearch(search, name, devices.map(wordsOf).join(' '))),
  );
  const page = Math.min(query.page, Math.ceil(found.length / limit) || 1);
  return {
    sites: found.slice((page - 1) * limit, page * limit).map((standing) => lineOf(standing, search)),
    page,
    matching: found.length,
    needingAttention: found.filter(({ condition }) => needsAttention(condition)).length,
    totals: {
      sites: standings.length,
      devices: standings.reduce((sum, { deviceCount }) => sum + deviceCount, 0),
      byCondition: tally(CONDITIONS, ({ condition }, key) => condition === key),
      byFilter: tally(FILTERS, ({ fits }, key) => fits[key]),
    },
  };
}
