import type { z } from 'zod';
import { GenDeckError } from '@/lib/errors';

const MAX_FIELD_LENGTH = 100;

const TYPES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

const FORMATS: Record<string, string> = {
  uuid: 'an id that GenDeck gave out',
  datetime: 'a time such as 2026-01-31T08:00:00Z',
  email: 'a mail address',
  url: 'a web address',
};

const UNITS: Record<string, string> = { string: ' characters', array: ' items' };

const oneOf = (values: readonly unknown[]) => `must be one of: ${values.map(String).join(', ')}`;

/** Ends a sentence that starts with the field's name. A message written in the schema takes precedence. */
function inPlainWords(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'is required' : `must be ${TYPES[issue.expected] ?? issue.expected}`;
    case 'too_small':
      return `must ${issue.origin in UNITS ? 'have' : 'be'} ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${UNITS[issue.origin] ?? ''}`;
    case 'too_big':
      return `must ${issue.origin in UNITS ? 'have' : 'be'} ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${UNITS[issue.origin] ?? ''}`;
    case 'invalid_format':
      return `must be ${FORMATS[issue.format] ?? 'in the documented format'}`;
    case 'invalid_value':
      return issue.input === undefined ? 'is required' : oneOf(issue.values);
    case 'invalid_union':
      return Array.isArray(issue.options) ? oneOf(issue.options) : 'is not valid';
    case 'unrecognized_keys':
      return 'is not a known field';
    default:
      return 'is not valid';
  }
}

/** Parses input, or throws a 400 that names the first field at fault. `whole` names the input itself. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown, whole: string): z.output<Schema> {
  const result = schema.safeParse(input, { error: inPlainWords });
  if (result.success) return result.data;

  // A misspelt field also leaves the right one missing, and the misspelling is the better thing to hear of.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue?.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : (issue?.path ?? []);
  const field = path.map(String).join('.').slice(0, MAX_FIELD_LENGTH) || undefined;
  const fault = issue?.message.replace(/\.$/, '') ?? 'is not valid';
  const isSentence = /^\p{Lu}/u.test(fault);
  throw new GenDeckError('invalid_input', isSentence ? `${fault}.` : `${field ?? whole} ${fault}.`, { field });
}
