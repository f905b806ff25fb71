// Wires the capabilities together, and nothing else.
import type { RequestListener, Server } from 'node:http';
import type { Logger } from 'pino';
import { startAlarms } from './alarms';
import { startAudit } from './audit';
import { startAuth } from './auth';
import { startPlacement } from './cluster/routes';
import type { Context } from './context';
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
import { startImport } from './import';
import { startLive } from './live';
import { startNotify } from './notify';
import { startOverview } from './overview';
import { Parts } from './parts';
import { startPreferences } from './preferences';
import { startPush } from './push';
import { startReadiness } from './readiness';
import { startReports } from './reports';
import { startRules } from './rules';
import { startRuns } from './runs';
import type { Settings } from './settings';
import { watchStorage } from './storage-health';
import { startSystem } from './system';
import { startTestLog } from './test-log';
import { startTopology } from './topology';
import { startWorker } from './worker';
import type { Worker } from './worker/types';

export interface AppParts {
  server: Server;
  db: Db;
  settings: Settings;
  log: Logger;
  pages: RequestListener;
  /** Where records wait while the database is away. Without it they wait in memory. */
  spoolDir?: string;
}

export interface App {
  handle: RequestListener;
  /** Where the first administrator is created, for as long as there is none. */
  setupPath: string | null;
  stop(): Promise<void>;
}

/** What polls and remembers. A web process runs it too, for its routes, with no devices of its own. */
async function startPlant(context: Context, settings: Settings, { add }: Parts, worker: Worker) {
  add(startNotify(context, settings));
  add(startReports(context));
  add(await startHistory(context));
  const alarms = add(await startAlarms(context));
  add(await startEventLog(context));
  add(await startRuns(context));
  add(worker);
  // Before the fleet, so that they hear the first polls.
  add(await startRules(context, alarms, worker));
  add(await startDeviceSettings(context, worker));
  const fleet = add(await startFleet(context, worker, { simulated: settings.demo }));
  if (settings.demo) add(await startDemo(context, fleet, settings.demoDays));
  add(startTestLog(context, alarms));
  add(startDiagnostics(context, worker, settings));
  add(await startControl(context, worker));
  const system = add(startSystem(context, worker, settings));
  return { fleet, system };
}

/** All that people and scripts talk to, with the plant behind it. */
async function startFront(
  base: Context,
  { server, settings, log, pages, spoolDir }: AppParts,
  parts: Parts,
): Promise<App> {
  const { add } = parts;
  base.storage = add(await watchStorage(base, spoolDir));
  // Workers have no embedded database, so a spool of theirs would be another's.
  if (spoolDir && settings.databaseUrl)
    add(await (await import('./cluster/leftovers/without-role')).succeedWorkers(base, spoolDir));
  const web = settings.cluster && add(await (await import('./cluster/web-role')).startWebRole(base, settings.cluster));
  const context = web?.context ?? base;
  const worker = web?.mirror ?? startWorker(context);

  const auth = add(await (web ? web.inTurn(() => startAuth(context, settings)) : startAuth(context, settings)));
  add(startAudit(context));
  add(startPreferences(context));
  add(startPush(context, settings));
  const { fleet, system } = await startPlant(context, settings, parts, worker);
  add(startImport(context, fleet, settings));
  const readiness = add(startReadiness(context, worker));
  add(startOverview(context, worker, readiness));
  add(startTopology(context));
  add(startPlacement(context));
  add(startLive(context, { server, auth, worker, settings, polls: web?.mirror.polls }));

  const routes = web ? parts.routes.map(web.adapt) : parts.routes;
  const handle = system.withMetrics(createHttpHandler({ routes, auth, pages, settings, log }));
  return { handle, setupPath: auth.setupPath, stop: parts.stop };
}

export async function startApp(given: AppParts): Promise<App> {
  const { db, settings, log } = given;
  const context: Context = { db, log, events: createEventBus(), now: Date.now };
  if (settings.cluster?.role === 'worker') {
    const { startWorkerRole } = await import('./cluster/worker-role');
    const role = await startWorkerRole(context, settings.cluster, given.spoolDir, (own, parts, worker) =>
      startPlant(own, settings, parts, worker),
    );
    return { ...role, setupPath: null };
  }

  const parts = new Parts(log);
  return startFront(context, given, parts).catch(async (error: unknown) => {
    await parts.stop();
    throw error;
  });
}
