import { type DestinationStream, type Logger, pino } from 'pino';
import type { Settings } from '../settings';

const BLANK = '[secret]';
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

type LogSettings = Pick<Settings, 'logLevel' | 'admin' | 'secretKey'> & { metricsToken?: string };

/** JSON lines. As a last defence, this process's own secrets and the password of any URL are blanked in each. */
export function createLog(settings: LogSettings, destination: DestinationStream = process.stdout): Logger {
  const { logLevel, admin, secretKey, metricsToken } = settings;
  const secrets = [admin?.password, admin?.token, secretKey, metricsToken].flatMap((secret) =>
    secret ? JSON.stringify(secret).slice(1, -1) : [],
  );
  const blank = (line: string) =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, BLANK), line).replace(URL_PASSWORD, `$1${BLANK}@`);
  return pino(
    {
      level: logLevel,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { err: (error: unknown) => describeError(error) },
      hooks: { streamWrite: blank },
    },
    destination,
  );
}
