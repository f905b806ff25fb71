import type { Capability, Context } from '../context';
import { startRoutine } from '../tasks/routine';
import type { Worker } from '../worker/types';
import { Dispatcher } from './dispatcher';
import { Lockouts } from './lockouts';
import { closeAbandoned, closeOrphans } from './records';
import { controlRoutes, lockoutRoutes } from './routes';

const SWEEP_EVERY_MS = 10_000;

export async function startControl(context: Context, worker: Worker): Promise<Capability> {
  const { db, log, cluster } = context;
  if (!cluster) await closeAbandoned(context);
  const lockouts = await new Lockouts(context).load();
  const dispatcher = new Dispatcher(context, worker, lockouts);
  const sweeping = startRoutine(SWEEP_EVERY_MS, log, 'Cannot look for commands that were left pending', () =>
    closeOrphans(context, dispatcher.commandIds),
  );
  return {
    routes: [...controlRoutes(db, dispatcher), ...lockoutRoutes(db, lockouts)],
    custody: {
      async take({ deviceIds }) {
        await closeAbandoned(context, { deviceId: { in: deviceIds }, id: { notIn: dispatcher.commandIds } });
        await lockouts.reload(deviceIds);
      },
      reload: (deviceIds) => lockouts.reload(deviceIds),
      busy: () => dispatcher.deviceIds,
    },
    async stop() {
      void sweeping.stop();
      await dispatcher.stop();
    },
  };
}
