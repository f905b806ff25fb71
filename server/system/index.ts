import { statfs } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { type SystemHealth, systemHealthSchema } from '@/lib/api/system';
import { version } from '@/package.json';
import type { Capability, Context } from '../context';
import { route } from '../http/route';
import { serveMetrics } from '../metrics';
import type { Settings } from '../settings';
import type { Worker } from '../worker/types';
import { createDatabaseReader } from './database';
import { startPulse } from './pulse';

interface System extends Capability {
  /** Answers /metrics, and passes every other request on. */
  withMetrics(next: RequestListener): RequestListener;
}

const measureDisk = (folder: string) =>
  statfs(folder).then(
    ({ bavail, blocks, bsize }) => ({ freeBytes: bavail * bsize, totalBytes: blocks * bsize }),
    () => null,
  );

/** Says how GenDeck itself is doing, to an administrator and to Prometheus. */
export function startSystem(context: Context, worker: Pick<Worker, 'snapshot'>, settings: Settings): System {
  const pulse = startPulse(context.events);
  const readDatabase = createDatabaseReader(context);

  async function readHealth(): Promise<SystemHealth> {
    const [{ database, deviceIds }, disk] = await Promise.all([readDatabase(), measureDisk(settings.dataDir)]);
    const devices = { online: 0, connecting: 0, offline: 0 };
    for (const id of deviceIds) {
      const status = worker.snapshot(id)?.contact.status;
      if (status) devices[status]++;
    }
    return {
      at: new Date(context.now()).toISOString(),
      version,
      nodeVersion: process.versions.node,
      uptimeSeconds: Math.floor(process.uptime()),
      memoryBytes: process.memoryUsage.rss(),
      eventLoopDelayMs: pulse.eventLoopDelayMs(),
      embedded: !settings.databaseUrl,
      ...{ database, disk, devices },
      polls: context.cluster?.token === null ? null : pulse.polls(),
      queues: context.storage?.queues() ?? [],
    };
  }

  const summary = 'The health of GenDeck itself';
  return {
    routes: [
      route(
        { method: 'GET', path: '/system', summary, permission: 'manage', response: systemHealthSchema },
        readHealth,
      ),
    ],
    withMetrics: (next) => serveMetrics({ token: settings.metricsToken, readHealth, log: context.log }, next),
    stop: () => Promise.resolve(pulse.stop()),
  };
}
