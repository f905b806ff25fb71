import { GenDeckError } from '@/lib/errors';
import type { Route } from '../http/route';

/** The owner of the device in the path, the worker for the link in the body, or whichever knows the id in the path. */
export type Place = 'device' | 'link' | 'any';

export interface PlacedRoute extends Route {
  place?: Place;
}

export const noWorker = (cause = 'No worker has this link just now') =>
  new GenDeckError('no_worker', `${cause}, so nothing was sent. Try again shortly.`, { status: 503 });

/** For a route that needs the wire. A web process checks the caller and the input, and has a worker run the handler. */
export const atWorker = (place: Place, route: Route): PlacedRoute => ({ ...route, place });
