import { z } from 'zod';
import { EVENT_KINDS } from '../event-log/kinds';
import { SOURCE_IDS } from '../profiles/roles';
import { id, instant, pageQuery } from './common';

export const plantEventSchema = z.object({
  id,
  deviceId: id,
  deviceName: z.string(),
  siteId: id,
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  kind: z.enum(EVENT_KINDS),
  /** Which engine or utility. */
  source: z.enum(SOURCE_IDS).nullable(),
  /** Modes, or for a transfer sources, where `none` is a load that is connected to neither. */
  from: z.string().nullable(),
  to: z.string().nullable(),
  /** The first poll that showed it. */
  at: instant,
  /** It happened while nobody was watching, some time before `at`, and more may have happened unseen. */
  afterGap: z.boolean(),
  /** The last poll that did not show it yet. Null across a restart. */
  unchangedAt: instant.nullable(),
});
export type PlantEvent = z.infer<typeof plantEventSchema>;

export const eventQuerySchema = pageQuery
  .extend({
    cursor: id.optional(),
    siteId: id.optional(),
    deviceId: id.optional(),
    kind: z.array(z.enum(EVENT_KINDS)).max(EVENT_KINDS.length).optional(),
    /** Both ends are included. */
    from: instant.optional(),
    to: instant.optional(),
  })
  .refine(({ from, to }) => !from || !to || Date.parse(from) <= Date.parse(to), {
    path: ['to'],
    error: 'must not be before "from"',
  });
export type EventQuery = z.output<typeof eventQuerySchema>;
