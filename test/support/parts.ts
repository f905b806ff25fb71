import { type Auth, startAuth } from '@/server/auth';
import type { Capability, Context } from '@/server/context';
import { createEventBus } from '@/server/events';
import { createHttpHandler } from '@/server/http/handler';
import type { AppParts } from '@/server/app';
import { startTestServer, type TestServerOptions } from './test-server';

type AddParts = (context: Context, auth: Auth, parts: AppParts) => Promise<Partial<Capability>[]>;

/** Sign-in, HTTP and what `add` starts, with the inside in reach: the event bus and the clock. */
export async function startTestParts(add: AddParts = async () => [], options?: TestServerOptions) {
  const clock = { aheadMs: 0 };
  const current = {} as { context: Context };

  const server = await startTestServer(async (parts) => {
    const { db, log, settings, pages } = parts;
    const context = { db, log, events: createEventBus(), now: () => Date.now() + clock.aheadMs };
    current.context = context;
    const auth = await startAuth(context, settings);
    const added = await add(context, auth, parts);
    const routes = [auth, ...added].flatMap((part) => part.routes ?? []);
    return {
      handle: createHttpHandler({ routes, auth, pages, settings, log }),
      setupPath: auth.setupPath,
      async stop() {
        for (const part of added.reverse()) await part.stop?.();
      },
    };
  }, options);

  return Object.assign(server, { clock, events: () => current.context.events });
}
