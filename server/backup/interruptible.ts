import type pg from 'pg';
import { withConnection } from '../db/connection';

/** Ends the connection when `signal` aborts, so that the work fails and tidies up as after any other failure. */
export const withInterruptible = <Result>(
  url: string,
  signal: AbortSignal,
  work: (client: pg.Client) => Promise<Result>,
) =>
  withConnection(url, (client) => {
    const interrupt = () => client.connection.stream.destroy(new Error('it was interrupted'));
    if (signal.aborted) interrupt();
    signal.addEventListener('abort', interrupt);
    return work(client).finally(() => signal.removeEventListener('abort', interrupt));
  });
