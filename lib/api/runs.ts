// Polling knows a time only to within its interval, so every instant and duration here is a range.
import { z } from 'zod';
import { SOURCE_IDS } from '../profiles/roles';
import { id, instant, pageQuery } from './common';

/**
 * `earliest` is the last poll that showed the state before, and `latest` the first that showed the state after.
 * `earliest` is null if it was so already when first seen.
 */
export const momentSchema = z.object({ earliest: instant.nullable(), latest: instant });
export type Moment = z.infer<typeof momentSchema>;

/** `max` is null if nothing bounds it: the start was not seen, or the end has not been. */
export const secondsSchema = z.object({ min: z.number(), max: z.number().nullable() });
export type Seconds = z.infer<typeof secondsSchema>;

/** Nothing is known from this device between two polls. `to` is null while it is still silent. */
const gapSchema = z.object({ deviceId: id, from: instant, to: instant.nullable() });
export type Gap = z.infer<typeof gapSchema>;

const spreadSchema = z.object({ min: z.number(), mean: z.number(), max: z.number() });
export type Spread = z.infer<typeof spreadSchema>;

/** Each is null if no controller measures it. None is worked out from another. `amps` is the busiest phase. */
const loadSchema = z.object({
  kw: spreadSchema.nullable(),
  kva: spreadSchema.nullable(),
  amps: spreadSchema.nullable(),
});
export type Load = z.infer<typeof loadSchema>;

/**
 * About a minute, and longer in a run of many hours. One starts where the one before ends, unless the power was not
 * good or not watched in between. A step in the load, a transfer and the cool-down each start a new one.
 */
const loadIntervalSchema = loadSchema.extend({
  from: instant,
  to: instant,
  /** Null if no controller sees a switch. */
  onLoad: z.boolean().nullable(),
  coolingDown: z.boolean(),
});
export type LoadInterval = z.infer<typeof loadIntervalSchema>;

/** `test` is a controller's Test mode, and `exercise` its own schedule. */
const causeSchema = z.enum(['outage', 'test', 'exercise', 'manual', 'unknown']);
export type Cause = z.infer<typeof causeSchema>;

const named = z.object({ id, name: z.string() });
/** Null if it has not happened, or was not seen. */
const step = momentSchema.nullable();

/** A record keeps the names that it was made under, and outlives its devices and its site. */
const record = z.object({
  id,
  siteId: id,
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  /** The first poll that showed it. */
  startedAt: instant,
  /** The first poll that showed it over. */
  endedAt: instant.nullable(),
  /** Every controller that saw it. */
  devices: z.array(named),
  gaps: z.array(gapSchema),
});

export const outageSchema = record.extend({
  source: z.enum(SOURCE_IDS),
  startKnown: z.boolean(),
  /** It ends when the utility is back, but stays open until the load is back too and the engine has stopped. */
  open: z.boolean(),
  timeline: z.object({
    utilityLost: momentSchema,
    engineStarted: step,
    powerGood: step,
    transferred: step,
    utilityBack: step,
    retransferred: step,
    stopped: step,
  }),
  /** More than 1 if the utility failed again before the load was back on it. */
  losses: z.number(),
  seconds: secondsSchema,
  /** How long the load had no power at first. With several switches, the one that waited longest. */
  darkSeconds: secondsSchema,
  /** The load lost its power again later, as after a shutdown. */
  darkAgain: z.array(z.object({ deviceId: id, from: momentSchema, seconds: secondsSchema })),
  /** While the other source carried it. */
  load: loadSchema,
  runIds: z.array(id),
});
export type Outage = z.infer<typeof outageSchema>;

export const runSummarySchema = record.extend({
  /** The generator's own controller, or else the switch that sees its output. */
  deviceId: id,
  deviceName: z.string(),
  source: z.enum(SOURCE_IDS),
  startKnown: z.boolean(),
  cause: causeSchema,
  outageId: id.nullable(),
  timeline: z.object({
    /** The loss of the utility, or the start of the test, that called for it. */
    called: step,
    started: momentSchema,
    /** Only a generator's own controller sees the starter. */
    cranking: step,
    powerGood: step,
    /** The first time that it took the load, and the last time that it gave it up. */
    loaded: step,
    unloaded: step,
    coolDown: step,
    stopped: step,
  }),
  seconds: secondsSchema,
  /** From good power to the cool-down or the stop. */
  runningSeconds: secondsSchema.nullable(),
  crankToPowerSeconds: secondsSchema.nullable(),
  /** How long the load had no power before this generator took it. Null if it was not seen to. */
  darkSeconds: secondsSchema.nullable(),
  /** How long the engine had been stopped. Null if the start was not seen. */
  restedSeconds: secondsSchema.nullable(),
  /** The last poll before the start. */
  atStart: z.object({
    coolantCelsius: z.number().nullable(),
    batteryVolts: z.number().nullable(),
    fuelPercent: z.number().nullable(),
    runHours: z.number().nullable(),
  }),
  atEnd: z.object({ fuelPercent: z.number().nullable(), runHours: z.number().nullable() }),
  lowestCrankingVolts: z.number().nullable(),
  /** While the power was good, without the cool-down. */
  readings: z.object({
    volts: spreadSchema.nullable(),
    hertz: spreadSchema.nullable(),
    coolantCelsius: spreadSchema.nullable(),
    oilKpa: spreadSchema.nullable(),
    batteryVolts: spreadSchema.nullable(),
  }),
  /** While it carried the load. */
  load: loadSchema,
  /** Null while it runs. `unknown` if it ended in a gap, or its controller was removed. */
  ending: z.enum(['normal', 'failedToStart', 'shutdown', 'stoppedOnLoad', 'unknown']).nullable(),
  /** The labels of the shutdown alarms that came with its end. */
  shutdowns: z.array(z.string()),
});
export type RunSummary = z.infer<typeof runSummarySchema>;

export const runSchema = runSummarySchema.extend({ profile: z.array(loadIntervalSchema) });
export type Run = z.infer<typeof runSchema>;

/** One move of one switch, from a source to another. */
export const transferSchema = record.extend({
  deviceId: id,
  deviceName: z.string(),
  from: z.enum(SOURCE_IDS),
  to: z.enum(SOURCE_IDS),
  cause: causeSchema,
  outageId: id.nullable(),
  runId: id.nullable(),
  timeline: z.object({ left: momentSchema, arrived: momentSchema }),
  /** From when its load lost power, which in an outage is before the switch moved. */
  darkSeconds: secondsSchema,
});
export type Transfer = z.infer<typeof transferSchema>;

/** `from` and `to` keep whatever overlaps them. `deviceId` is any controller that saw it. */
export const recordQuerySchema = pageQuery.extend({
  siteId: id.optional(),
  deviceId: id.optional(),
  from: instant.optional(),
  to: instant.optional(),
});
export type RecordQuery = z.infer<typeof recordQuerySchema>;
