import type { Capability, Context } from '../context';
import type { Worker } from '../worker/types';
import { Dispatcher } from './dispatcher';
import { closeAbandoned } from './records';
import { controlRoutes } from './routes';

export async function startControl(context: Context, worker: Worker): Promise<Capability> {
  await closeAbandoned(context.db, new Date(context.now()));
  const dispatcher = new Dispatcher(context, worker);
  return { routes: controlRoutes(context.db, dispatcher), stop: () => dispatcher.stop() };
}
