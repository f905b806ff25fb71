import pg from 'pg';
import { GenDeckError, messageOf } from '@/lib/errors';

const CONNECT_TIMEOUT_MS = 10_000;

export const connectionOptions = (connectionString: string): pg.ClientConfig => ({
  connectionString,
  connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  keepAlive: true,
  keepAliveInitialDelayMillis: 10_000,
  application_name: 'gendeck',
});

/** A name with several addresses fails once for each, in an error that has no message of its own. */
const reasonOf = (error: unknown) => messageOf(error instanceof AggregateError ? error.errors[0] : error);

async function connect(url: string) {
  let place = '';
  try {
    const client = new pg.Client(connectionOptions(url));
    place = ` at ${client.host}:${client.port}`;
    // A lost connection also fails the query in hand, which is where it is reported.
    client.on('error', () => {});
    await client.connect();
    return client;
  } catch (cause) {
    throw new GenDeckError(
      'database_unreachable',
      `Cannot connect to the database${place} (${reasonOf(cause)}). Check DATABASE_URL, and that PostgreSQL is running.`,
      { status: 503, cause },
    );
  }
}

/** Runs `work` on one connection of its own, outside Prisma. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
