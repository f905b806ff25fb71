import { type Capability, type Context, leads } from '../context';
import { startRoutine } from '../tasks/routine';
import { sendDueReports } from './mailing';
import { reportRoutes } from './routes';

const CHECK_EVERY_MS = 5 * 60_000;

export function startReports(context: Context): Capability {
  const stopping = new AbortController();
  const sending = startRoutine(
    CHECK_EVERY_MS,
    context.log,
    'Could not look for monthly reports that are due',
    async () => {
      if (leads(context)) await sendDueReports(context, stopping.signal);
    },
  );
  void sending.run();

  return {
    routes: reportRoutes(context),
    async stop() {
      stopping.abort();
      await sending.stop();
    },
  };
}
