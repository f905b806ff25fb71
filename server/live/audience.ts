import { seesSite } from '../auth/principal';
import type { Client, LiveServer } from './types';

/** Those of `clients` who see the site, as one target so that a message is encoded once. Null if there is nobody. */
export function audienceOf(io: LiveServer, clients: Iterable<Client>, siteId: string) {
  const ids: string[] = [];
  for (const { id, data } of clients) if (seesSite(data.principal, siteId)) ids.push(id);
  // To socket.io an empty list means everyone.
  return ids.length > 0 ? io.to(ids) : null;
}
