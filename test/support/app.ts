import { startApp } from '@/server/app';
import { startTestServer, type TestServerOptions } from './test-server';

/** The whole server in this process, with an administrator whose token `api` and `ok` send. */
export const startTestApp = (options?: TestServerOptions) => startTestServer(startApp, options);

export type TestApp = Awaited<ReturnType<typeof startTestApp>>;
