import type { LoggerOptions } from 'pino';

const BLANK = '[secret]';
const SECRET_VARIABLE = /^GENDECK_.*(PASSWORD|TOKEN|KEY)$/;
/** GenDeck accepts none that is shorter. */
const SHORTEST_SECRET = 12;
const DEEPEST_CAUSE = 4;
const URL_PASSWORD = /(:\/\/[^\s:/@"\\]*:)[^\s/"\\]+@/g;

/**
 * Keeps only what names the fault. Libraries hang their input on an error: the row that PostgreSQL refused, the URL that
 * did not parse. Prisma prints a call's arguments in the message, above its last line.
 */
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, code, stack = '' } = error as NodeJS.ErrnoException;
  const message = name.startsWith('PrismaClient') ? error.message.trim().split('\n').at(-1) : error.message;
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  return {
    ...{ type: name, code, message },
    stack: stack
      .replace(error.message, '')
      .match(/^ {4}at .*/gm)
      ?.join('\n'),
    cause: cause !== undefined && depth < DEEPEST_CAUSE ? describeError(cause, depth + 1) : undefined,
  };
}

/** As a last defence, the secrets in the environment and the password of any URL are blanked in each line. */
export function keepingSecrets(env: Record<string, string | undefined>): Pick<LoggerOptions, 'serializers' | 'hooks'> {
  const secrets = Object.entries(env).flatMap(([name, value = '']) =>
    SECRET_VARIABLE.test(name) && value.length >= SHORTEST_SECRET ? JSON.stringify(value).slice(1, -1) : [],
  );
  const streamWrite = (line: string) =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, BLANK), line).replace(URL_PASSWORD, `$1${BLANK}@`);
  return { serializers: { err: (error: unknown) => describeError(error) }, hooks: { streamWrite } };
}
