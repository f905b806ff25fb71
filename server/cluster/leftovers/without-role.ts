import type { Context } from '../../context';
import { Leftovers } from '.';
import { claimFromWorkers } from './claims';
import { spoolsOf, workersIn } from './folders';

/** For a process without a role, before it polls: stores what workers have left in its data folder. */
export async function succeedWorkers(context: Context, root: string): Promise<Leftovers> {
  const leftovers = new Leftovers(context, spoolsOf(root, workersIn(root)));
  await leftovers.store();
  await claimFromWorkers(context.db, context.now()).catch(async (error: unknown) => {
    await leftovers.stop();
    throw error;
  });
  return leftovers;
}
