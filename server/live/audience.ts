import { seesSite } from '../auth/principal';
import type { Client, LiveServer } from './types';

/** Those of `clients` who see any of the sites, as one target so that a message is encoded once. Null if there is nobody. */
export function audienceOf(io: LiveServer, clients: Iterable<Client>, siteIds: string[]) {
  const ids: string[] = [];
  for (const { id, data } of clients) if (siteIds.some((siteId) => seesSite(data.principal, siteId))) ids.push(id);
  // To socket.io an empty list means everyone.
  return ids.length > 0 ? io.to(ids) : null;
}
