import { Socket } from 'node:net';
import type pg from 'pg';

/** A process id alone may have gone to another session by the time it is used. */
const SESSION = "pid || '/' || extract(epoch FROM backend_start)";
const END_WITHIN_MS = 2000;

const cutOff = () => Object.assign(new Error('The database does not answer'), { code: 'ECONNABORTED' });

/** Makes a pool's queries fail at once while the database is silent, where they would hang without end. */
export class Breaker {
  isTripped = false;
  private readonly sockets = new Set<Socket>();
  private readonly sessions = new Set<string>();
  private abandoned: string[] = [];

  constructor(readonly url: string) {}

  newSocket(): Socket {
    const socket = new Socket();
    this.sockets.add(socket);
    socket.once('close', () => this.sockets.delete(socket));
    if (this.isTripped) process.nextTick(() => socket.destroy(cutOff()));
    return socket;
  }

  async enrol(client: pg.ClientBase): Promise<void> {
    const { rows } = await client.query<{ session: string }>(
      `SELECT ${SESSION} AS session FROM pg_stat_get_activity(pg_backend_pid())`,
    );
    for (const { session } of rows) {
      this.sessions.add(session);
      client.once('end', () => this.sessions.delete(session));
    }
  }

  trip(): void {
    this.isTripped = true;
    this.abandoned = [...this.sessions];
    for (const socket of this.sockets) socket.destroy(cutOff());
  }

  /** First ends the sessions that were cut off: one could hold a lock, or still run a write that we will repeat. */
  async reset(client: pg.ClientBase): Promise<void> {
    await client.query(
      `SELECT pg_terminate_backend(pid, ${END_WITHIN_MS}) FROM pg_stat_activity WHERE ${SESSION} = ANY ($1)`,
      [this.abandoned],
    );
    this.isTripped = false;
  }
}
