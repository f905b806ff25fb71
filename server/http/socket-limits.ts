import { GenDeckError } from '@/lib/errors';
import type { LiveServer } from '../live/types';
import { createRate } from './limits';

const SOCKET_LIMITS = { perUser: 1000, messages: { count: 300, seconds: 10 } };

/** Must come after the middleware that finds out whose a socket is. */
export function limitSockets(io: LiveServer, { perUser, messages } = SOCKET_LIMITS): void {
  const countMessage = createRate('messages', messages, () => performance.now());

  io.use((client, next) => {
    let open = 0;
    for (const { data } of io.sockets.sockets.values())
      if (data.principal.userId === client.data.principal.userId) open++;
    if (open < perUser) return next();
    const message = `Too many sockets: the limit is ${perUser} for one user.`;
    next(Object.assign(new Error(message), { data: { code: 'too_many_sockets', message } }));
  });

  io.on('connection', (client) => {
    client.use((packet, next) => {
      try {
        countMessage(client.id);
      } catch (error) {
        if (!(error instanceof GenDeckError)) throw error;
        const answer = packet.at(-1) as ((answer: object) => void) | undefined;
        if (typeof answer === 'function') answer({ error: { code: error.code, message: error.message } });
        return;
      }
      next();
    });
  });
}
