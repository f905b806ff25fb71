import { z } from 'zod';
import { CONDITIONS, FILTERS, SUPPLIES } from '../overview/kinds';
import { MODES, SEVERITIES } from '../profiles/roles';
import { READINESS } from '../readiness/kinds';
import { id, instant, line } from './common';

export const overviewQuerySchema = z.object({
  /** Each word must be in the name of the site, or of one of its devices or their models. */
  search: line(200).optional(),
  show: z.enum(FILTERS).optional(),
  /** One beyond the last gives the last, since the list may shrink between two requests. */
  page: z.coerce.number().int().min(1).max(100_000).default(1),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});
export type OverviewQuery = z.output<typeof overviewQuerySchema>;

const count = z.number().int();

const siteStandingSchema = z.object({
  id,
  name: z.string(),
  simulated: z.boolean(),
  condition: z.enum(CONDITIONS),
  supply: z.enum(SUPPLIES),
  readiness: z.object({
    status: z.enum(READINESS),
    complete: z.boolean(),
    /** The worst one. */
    reason: z.object({ deviceName: z.string().nullable(), message: z.string() }).nullable(),
  }),
  /** `auto` only if every device is known to be in Auto. */
  mode: z.enum(MODES),
  alarms: z.object({ active: count, awaitingAcknowledgement: count, worst: z.enum(SEVERITIES).nullable() }),
  /** Of the device heard longest ago. Null if one has never answered. */
  lastSeenAt: instant.nullable(),
  deviceCount: count,
  /** Those that are not answering, or not yet. */
  unheardCount: count,
  /** At most two: those that the search names, then the worst. */
  devices: z.array(z.object({ id, name: z.string() })),
});
export type SiteStanding = z.infer<typeof siteStandingSchema>;

export const overviewSchema = z.object({
  /** Worst first. */
  sites: z.array(siteStandingSchema),
  page: count,
  /** How many sites fit `search` and `show`. */
  matching: count,
  /** How many of those need attention. They come first. */
  needingAttention: count,
  /** Of all the caller's sites, whatever was asked for. */
  totals: z.object({
    sites: count,
    devices: count,
    byCondition: z.record(z.enum(CONDITIONS), count),
    byFilter: z.record(z.enum(FILTERS), count),
  }),
  /** When the sites were judged. */
  at: instant,
});
export type Overview = z.infer<typeof overviewSchema>;

export const alarmTotalSchema = z.object({ awaitingAcknowledgement: count });
export type AlarmTotal = z.infer<typeof alarmTotalSchema>;
