import { addressOf, type Link, urlOf } from '@/lib/api/link';
import { endpointOf, framingOf } from './endpoint';
import { connectionClosed, linkConflict } from './failures';
import { Wire } from './wire';

export interface Lease {
  /** The wire that the link leads to now. Throws `link_conflict` if others use it with other settings. */
  wire(): Promise<Wire>;
  /** Call it once. */
  release(): void;
}

/** One spelling of a link. */
interface Route {
  link: Link;
  users: number;
  endpoint: string | null;
  /** That endpoint's. */
  wire: Wire | null;
  /** The latest of the wire's openings after which the link was seen to lead to it. */
  checkedOpening: number;
}

/** Hands out one wire a socket or port, and closes it when its last user has gone. */
export class Wires {
  readonly #routes = new Map<string, Route>();
  readonly #endpoints = new Map<string, { wire: Wire; routes: Set<Route> }>();
  #closed = false;

  lease(link: Link): Lease {
    const url = urlOf(link);
    const route = this.#routes.get(url) ?? { link, users: 0, endpoint: null, wire: null, checkedOpening: 0 };
    this.#routes.set(url, route);
    route.users += 1;
    return {
      wire: () => this.#follow(route),
      release: () => {
        if (--route.users > 0) return;
        this.#routes.delete(url);
        this.#leave(route);
      },
    };
  }

  /** Equal for leased links that share a wire. */
  keyOf(link: Link): string {
    const url = urlOf(link);
    return this.#routes.get(url)?.endpoint ?? url;
  }

  close(): void {
    this.#closed = true;
    for (const { wire } of this.#endpoints.values()) wire.close();
  }

  async #follow(route: Route): Promise<Wire> {
    const { link, wire: current } = route;
    const openings = current?.openings ?? 0;
    if (current?.isConnected && route.checkedOpening === openings) return current;
    // Before each new connection, since a name or a port that was plugged in again may lead elsewhere. Once after it
    // too: the port may have appeared in between, or the connection be that of another spelling.
    const endpoint = await endpointOf(link);
    if (this.#closed || route.users === 0) throw connectionClosed(addressOf(link));
    if (endpoint !== route.endpoint) this.#leave(route);
    const shared = this.#endpoints.get(endpoint) ?? { wire: new Wire(link), routes: new Set() };
    const inUse = framingOf(shared.wire.link);
    if (inUse !== framingOf(link)) throw linkConflict(addressOf(link), inUse, framingOf(link));
    this.#endpoints.set(endpoint, shared);
    shared.routes.add(route);
    route.endpoint = endpoint;
    route.wire = shared.wire;
    route.checkedOpening = shared.wire === current ? openings : shared.wire.openings;
    shared.wire.link = link;
    return shared.wire;
  }

  #leave(route: Route): void {
    const endpoint = route.endpoint ?? '';
    const shared = this.#endpoints.get(endpoint);
    route.endpoint = route.wire = null;
    shared?.routes.delete(route);
    if (shared?.routes.size !== 0) return;
    this.#endpoints.delete(endpoint);
    shared.wire.close();
  }
}
