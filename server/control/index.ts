import type { Capability, Context } from '../context';
import type { Worker } from '../worker/types';
import { Dispatcher } from './dispatcher';
import { Lockouts } from './lockouts';
import { closeAbandoned } from './records';
import { controlRoutes, lockoutRoutes } from './routes';

export async function startControl(context: Context, worker: Worker): Promise<Capability> {
  await closeAbandoned(context.db, new Date(context.now()));
  const lockouts = await new Lockouts(context).load();
  const dispatcher = new Dispatcher(context, worker, lockouts);
  return {
    routes: [...controlRoutes(context.db, dispatcher), ...lockoutRoutes(context.db, lockouts)],
    stop: () => dispatcher.stop(),
  };
}
