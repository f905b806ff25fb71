// The log offers evidence. Nothing in it says that a site complies.
import { z } from 'zod';
import { SOURCE_IDS } from '../profiles/roles';
import {
  AMENDMENT_EFFECTS,
  FUELS,
  INTERVAL_RULES,
  LOAD_BANK_EDITIONS,
  MAX_LOAD_STEPS,
  START_METHODS,
  SYSTEM_TYPES,
  TESTS,
} from '../test-log/choices';
import { MONTH_PATTERN } from '../test-log/days';
import { id, instant, line, paragraph } from './common';

/** A day on the site's calendar. */
const day = z.iso.date();
export const monthSchema = z.string().regex(MONTH_PATTERN, 'must be a month such as 2027-03');
export const generatorSourceSchema = z.enum(SOURCE_IDS).extract(['generator', 'generator2']);
const remark = paragraph(10_000);
const requiredRemark = remark.min(1, 'must not be empty');

export const nameplateSchema = z.strictObject({
  ratedKw: z.number().positive().max(100_000),
  fuel: z.enum(FUELS),
  type: z.literal(SYSTEM_TYPES),
  /** Of the load. It turns kVA into a labelled estimate, which decides nothing. */
  powerFactor: z.number().min(0.1).max(1).nullable().default(null),
  minExhaustCelsius: z.number().min(50).max(1000).nullable().default(null),
});
export type Nameplate = z.output<typeof nameplateSchema>;

export const testRulesSchema = z.strictObject({
  interval: z.enum(INTERVAL_RULES),
  loadBankEdition: z.enum(LOAD_BANK_EDITIONS),
  reminders: z.boolean().default(true),
});
export type TestRules = z.output<typeof testRulesSchema>;

const verdictSchema = z.enum(['met', 'notMet', 'cannotTell']);
export type Verdict = z.infer<typeof verdictSchema>;

const conditionSchema = z.object({
  key: z.enum(['start', 'cold', 'transferTime', 'duration', 'load', 'ending', 'step', 'operated']),
  /** What the rule asks. */
  label: z.string(),
  verdict: verdictSchema,
  reason: z.string(),
});
export type TestCondition = z.infer<typeof conditionSchema>;

/** The verdict is that of its worst condition. */
const judgementSchema = z.object({ test: z.enum(TESTS), verdict: verdictSchema, conditions: z.array(conditionSchema) });
export type Judgement = z.infer<typeof judgementSchema>;
export type TestKind = Judgement['test'];

/** A generator, or with no `source` a transfer switch. */
const subjectSchema = z.object({ deviceId: id, source: z.enum(SOURCE_IDS).nullable(), name: z.string() });
export type Subject = z.infer<typeof subjectSchema>;

/** What signing freezes. */
const findingsSchema = z.object({
  /** That of its run or transfer, if it has one. */
  id,
  kind: z.enum(['run', 'loadBank', 'transfer']),
  siteId: id,
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  subject: subjectSchema,
  cause: z.enum(['outage', 'test', 'exercise', 'manual', 'unknown', 'loadBank']),
  startedAt: instant,
  endedAt: instant,
  /** Who typed a load-bank test in. */
  enteredBy: z.string().nullable(),
  nameplate: nameplateSchema.nullable(),
  /** Ready to print. */
  readings: z.array(z.object({ label: z.string(), text: z.string() })),
  /** The monthly rule comes first. A switch has no other, and a gas engine no annual one. */
  judgements: z.array(judgementSchema),
});
export type Findings = z.infer<typeof findingsSchema>;

const entrySchema = z.object({ id, at: instant, by: z.string(), text: z.string() });

export const testRecordSchema = findingsSchema.extend({
  notes: z.array(entrySchema),
  signOff: entrySchema.nullable(),
  /** Oldest first. The record's own fields stay as signed; the `findings` of the last `rejudge` are those in force. */
  amendments: z.array(entrySchema.extend({ effect: z.enum(AMENDMENT_EFFECTS), findings: findingsSchema.nullable() })),
  /** An amendment withdrew it, and it counts toward nothing. */
  voided: z.boolean(),
  /** Changes with the findings. */
  digest: z.string(),
});
export type TestRecord = z.infer<typeof testRecordSchema>;

export const loadBankInputSchema = z.strictObject({
  deviceId: id,
  source: generatorSourceSchema.default('generator'),
  startedAt: instant,
  /** In order, with no pause between them and without the cool-down. */
  steps: z
    .array(
      z.strictObject({
        kw: z.number().min(0).max(100_000),
        minutes: z.number().min(1).max(10_000),
        exhaustCelsius: z.number().min(0).max(1500).nullable().default(null),
      }),
    )
    .min(1, 'must hold a step')
    .max(MAX_LOAD_STEPS),
  start: z.enum(START_METHODS).default('manual'),
  cold: z.boolean().nullable().default(null),
  darkSeconds: z.number().min(0).max(3600).nullable().default(null),
  performedBy: line(200).nullable().default(null),
  note: remark.default(''),
});
export type LoadBankInput = z.input<typeof loadBankInputSchema>;
export type LoadBankEntry = z.output<typeof loadBankInputSchema>;

export const noteInputSchema = z.strictObject({ text: requiredRemark });

/** With `digest`, the signature is refused if the record has changed since it was read. */
export const signOffInputSchema = z.strictObject({ text: remark.default(''), digest: line(100).optional() });

export const amendmentInputSchema = z.strictObject({
  text: requiredRemark,
  effect: z.enum(AMENDMENT_EFFECTS).default('none'),
});
export type AmendmentInput = z.output<typeof amendmentInputSchema>;

const dueSchema = z.object({
  test: z.enum(TESTS),
  status: z.enum(['scheduled', 'soon', 'overdue']),
  /** A test before this day would not count as the next one. */
  opensOn: day.nullable(),
  /** The last day for it. */
  dueOn: day,
  /** False where it rests on what GenDeck cannot tell, such as tests from before its records. */
  certain: z.boolean(),
  reason: z.string(),
  /** The last record that counts as this test. */
  last: z.object({ recordId: id, at: instant, verdict: verdictSchema, signed: z.boolean() }).nullable(),
});
export type Due = z.infer<typeof dueSchema>;

const standingSchema = subjectSchema.extend({
  nameplate: nameplateSchema.nullable(),
  /** The monthly one comes first. The annual one is there only while a load bank is called for. */
  due: z.array(dueSchema),
  /** The last twelve, oldest first, each with its best monthly record. */
  months: z.array(z.object({ month: monthSchema, recordId: id.nullable(), verdict: verdictSchema.nullable() })),
});
export type Standing = z.infer<typeof standingSchema>;

export const testStatusSchema = z.object({ today: day, rules: testRulesSchema, subjects: z.array(standingSchema) });
export type TestStatus = z.infer<typeof testStatusSchema>;

const exerciseSchema = z.object({
  deviceId: id,
  deviceName: z.string(),
  weekday: z.string(),
  /** By the controller's own clock, as HH:MM. */
  time: z.string(),
  minutes: z.number(),
  withLoad: z.boolean(),
  everyWeeks: z.number(),
  /** With several weeks between, `expected` counts on from the last one seen, and `possible` has nothing to go by. */
  certainty: z.enum(['scheduled', 'expected', 'possible']),
  /** In the month asked for, from today on. */
  days: z.array(day),
});
export type Exercise = z.infer<typeof exerciseSchema>;

export const calendarSchema = z.object({ exercises: z.array(exerciseSchema) });
