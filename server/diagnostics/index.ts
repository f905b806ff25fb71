import { idParams } from '@/lib/api/common';
import { diagnosticsSchema } from '@/lib/api/diagnostics';
import { probeInputSchema, probeSchema } from '@/lib/api/probe';
import { type Principal, seesSite } from '../auth/principal';
import { atWorker } from '../cluster/placed';
import type { Capability, Context } from '../context';
import { checkDemoLink } from '../fleet/demo-links';
import { requireDevice } from '../fleet/queries';
import { downloadHeaders } from '../http/csv';
import { route } from '../http/route';
import type { Worker } from '../worker/types';
import { Probes } from './probes';
import { bugReportOf, diagnosticsOf, type WireView } from './report';

/** Tells how a link is doing, and finds out what is on one. */
export function startDiagnostics({ db, now }: Context, worker: Worker, { demo }: { demo: boolean }): Capability {
  const probes = new Probes(worker);

  async function viewOf(principal: Principal, deviceId: string): Promise<WireView> {
    const device = await requireDevice(db, principal, deviceId);
    const all = worker.wireOf(device.id);
    const units = all.filter(({ snapshot }) => seesSite(principal, snapshot.device.siteId));
    return { device, units, hiddenUnits: all.length - units.length };
  }

  const ofDevices = [
    route(
      {
        method: 'GET',
        path: '/devices/{id}/diagnostics',
        summary: 'Get reply times, errors and the last frames of a device, and the other units on its wire',
        permission: 'view',
        params: idParams,
        response: diagnosticsSchema,
      },
      async ({ principal, params }) => diagnosticsOf(await viewOf(principal, params.id), now()),
    ),
    route(
      {
        method: 'GET',
        path: '/devices/{id}/diagnostics/report',
        summary: 'Download the diagnostics of a device’s wire, without names or addresses, for a bug report',
        permission: 'view',
        params: idParams,
        status: 200,
      },
      async ({ principal, params }) =>
        new Response(JSON.stringify(bugReportOf(await viewOf(principal, params.id), now()), null, 2), {
          headers: downloadHeaders('gendeck-link-report.json', 'application/json'),
        }),
    ),
  ];
  const startProbe = route(
    {
      method: 'POST',
      path: '/probes',
      summary: 'Start identifying the controllers at some unit ids of a link, without writing',
      permission: 'manage',
      body: probeInputSchema,
      status: 202,
      response: probeSchema,
    },
    ({ body }) => {
      if (demo) checkDemoLink(body.link);
      return probes.start(body);
    },
  );
  const ofProbes = [
    route(
      {
        method: 'GET',
        path: '/probes/{id}',
        summary: 'Get the progress of a probe, and what it has found',
        permission: 'manage',
        params: idParams,
        response: probeSchema,
      },
      ({ params }) => probes.get(params.id),
    ),
    route(
      {
        method: 'DELETE',
        path: '/probes/{id}',
        summary: 'Cancel a probe. What it has found can still be read',
        permission: 'manage',
        params: idParams,
      },
      ({ params }) => probes.cancel(params.id),
    ),
  ];
  const routes = [
    ...ofDevices.map((each) => atWorker('device', each)),
    atWorker('link', startProbe),
    ...ofProbes.map((each) => atWorker('any', each)),
  ];
  return { routes, stop: () => Promise.resolve(probes.cancelAll()) };
}
