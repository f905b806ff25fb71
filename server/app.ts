// Wires the capabilities together, and nothing else.
import type { RequestListener, Server } from 'node:http';
import type { Logger } from 'pino';
import { startAlarms } from './alarms';
import { startAudit } from './audit';
import { startAuth } from './auth';
import type { Capability, Context } from './context';
import { startControl } from './control';
import type { Db } from './db/client';
import { startDemo } from './demo';
import { startDeviceSettings } from './device-settings';
import { startDiagnostics } from './diagnostics';
import { startEventLog } from './event-log';
import { createEventBus } from './events';
import { startFleet } from './fleet';
import { startHistory } from './history';
import { createHttpHandler } from './http/handler';
import { startLive } from './live';
import { startNotify } from './notify';
import { startPush } from './push';
import { startReadiness } from './readiness';
import { startReports } from './reports';
import { startRules } from './rules';
import { startRuns } from './runs';
import type { Settings } from './settings';
import { startTestLog } from './test-log';
import { startWorker } from './worker';

export interface AppParts {
  server: Server;
  db: Db;
  settings: Settings;
  log: Logger;
  pages: RequestListener;
}

export interface App {
  handle: RequestListener;
  /** Where the first administrator is created, for as long as there is none. */
  setupPath: string | null;
  stop(): Promise<void>;
}

export async function startApp({ server, db, settings, log, pages }: AppParts): Promise<App> {
  const context: Context = { db, log, events: createEventBus(), now: Date.now };
  const started: Partial<Capability>[] = [];
  const add = <Part extends Partial<Capability>>(part: Part) => (started.push(part), part);

  // In reverse, so that whatever stores the worker's output outlives the worker.
  async function stop() {
    for (const part of started.splice(0).reverse()) {
      await part.stop?.().catch((error: unknown) => log.error({ err: error }, 'A part did not stop cleanly'));
    }
  }

  try {
    const auth = add(await startAuth(context, settings));
    add(startAudit(context));
    add(startNotify(context, settings));
    add(startPush(context, settings));
    add(startReports(context));
    add(await startHistory(context));
    const alarms = add(await startAlarms(context));
    add(await startEventLog(context));
    add(await startRuns(context));
    const worker = add(startWorker(context));
    // Before the fleet, so that they hear the first polls.
    add(await startRules(context, alarms, worker));
    add(await startDeviceSettings(context, worker));
    const fleet = add(await startFleet(context, worker, { simulated: settings.demo }));
    if (settings.demo) add(await startDemo(context, fleet, settings.demoDays));
    add(startTestLog(context, alarms));
    add(startReadiness(context, worker));
    add(startDiagnostics(context, worker, settings));
    add(await startControl(context, worker));
    add(startLive(context, { server, auth, worker, settings }));

    const routes = started.flatMap((part) => part.routes ?? []);
    return { handle: createHttpHandler({ routes, auth, pages, settings, log }), setupPath: auth.setupPath, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
