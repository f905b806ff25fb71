import { type Logger, pino } from 'pino';
import { keepingSecrets } from './system/log-secrets';

const MAX_WAITING_BYTES = 4 * 2 ** 20;

/** Logs to standard output. Lines are dropped while that is full, closed or unread, and counted once it works again. */
export function createLog(level: string): Logger {
  const { stdout } = process;
  let dropped = 0;
  // Each write hears of its own failure, which must not end the server.
  stdout.removeAllListeners('error').on('error', () => {});

  function write(line: string) {
    if (stdout.writableLength > MAX_WAITING_BYTES) return void dropped++;
    const missed = dropped;
    dropped = 0;
    const notice = { level: 40, time: new Date().toISOString(), dropped: missed, msg: 'Log lines were dropped' };
    stdout.write(missed > 0 ? `${JSON.stringify(notice)}\n${line}` : line, (error) => {
      if (error) dropped += missed + 1;
    });
  }

  const options = { level, base: null, timestamp: pino.stdTimeFunctions.isoTime, ...keepingSecrets(process.env) };
  return pino(options, { write });
}
