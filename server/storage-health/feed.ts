import { isDeepStrictEqual } from 'node:util';
import type { StorageState, UnstoredAlarm } from '@/lib/api/events';
import { seesSite } from '../auth/principal';
import type { Context } from '../context';
import { encode } from '../live/message';
import type { Outbound } from '../live/outbound';
import type { Client, LiveServer } from '../live/types';

const LOOK_EVERY_MS = 500;
const MOST_ALARMS_SENT = 50;
const WELL: StorageState = { down: false, alarms: [], moreAlarms: 0 };

const urgencyOf = ({ active, severity }: UnstoredAlarm) => 2 * Number(active) + Number(severity !== 'warning');

/** Tells each client when storage goes down and comes back, and of the alarms meanwhile. Gives what stops it. */
export function feedStorage(io: LiveServer, outbound: Outbound, { storage }: Context): () => void {
  const told = new WeakMap<Client, StorageState>();

  function tell(clients: Iterable<Client>) {
    const waiting = storage?.isDown() && [...storage.unstoredAlarms.values()].reverse();
    if (waiting) waiting.sort((a, b) => urgencyOf(b) - urgencyOf(a));
    for (const client of clients) {
      let state = WELL;
      if (waiting) {
        const seen = waiting.filter(({ siteId }) => seesSite(client.data.principal, siteId));
        const alarms = seen.slice(0, MOST_ALARMS_SENT);
        state = { down: true, alarms, moreAlarms: seen.length - alarms.length };
      }
      if (isDeepStrictEqual(state, told.get(client) ?? WELL)) continue;
      told.set(client, state);
      outbound.send(client, encode('storage.changed', state));
    }
  }

  io.on('connection', (client) => tell([client]));
  const timer = setInterval(() => tell(io.sockets.sockets.values()), LOOK_EVERY_MS);
  return () => clearInterval(timer);
}
