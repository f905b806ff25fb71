import {
  exportQuerySchema,
  type ImportQuery,
  importQuerySchema,
  type ImportReport,
  importReportSchema,
} from '@/lib/api/import';
import { GenDeckError } from '@/lib/errors';
import { MAX_FILE_BYTES } from '@/lib/import/limits';
import { AmbiguousFile } from '@/lib/import/table';
import { type Principal, siteScope } from '../auth/principal';
import type { Capability, Context } from '../context';
import { loadFleet } from '../fleet/batch';
import type { FleetStore } from '../fleet/store';
import { route } from '../http/route';
import { download, fleetRows, templateRows } from './export';
import { planImport } from './plan';
import { readFile } from './read-file';

/** Its answer holds the report beside the error. */
class Refusal extends GenDeckError {
  readonly report: ImportReport;

  constructor(code: string, reason: string, report: ImportReport) {
    super(code, `Nothing was imported. ${reason}`);
    this.report = report;
  }
}

function checkReport(report: ImportReport, { allowControl }: ImportQuery) {
  const [error] = report.errors;
  if (error) throw new Refusal('invalid_rows', `The first error is in row ${error.row}: ${error.message}`, report);
  const opened = report.devices.find(({ opensControl }) => opensControl);
  if (opened && !allowControl) {
    const reason = `The file switches remote control on, first in row ${opened.row}. Confirm with allowControl=true.`;
    throw new Refusal('control_not_confirmed', reason, report);
  }
}

function explainRefusal(error: unknown): Response {
  if (!(error instanceof Refusal || error instanceof AmbiguousFile)) throw error;
  const { code, message, field, status } = error;
  const details = error instanceof Refusal ? error.report : { question: error.question };
  return Response.json({ error: { code, message, field }, ...details }, { status });
}

/** Sites and devices from and to CSV and XLSX. See docs/import.md. */
export function startImport({ db }: Context, fleet: FleetStore, { demo }: { demo: boolean }): Capability {
  async function importFile(bytes: Buffer, query: ImportQuery, principal: Principal) {
    const table = await readFile(bytes, query);
    const options = { timeZone: query.timeZone, demo };
    if (query.dryRun) return (await planImport(table, await loadFleet(db), options)).report;
    const { report } = await fleet.saveBatch(async (stored) => {
      const plan = await planImport(table, stored, options);
      checkReport(plan.report, query);
      return plan;
    }, principal);
    return report;
  }

  const routes = [
    route(
      {
        method: 'POST',
        path: '/devices/import',
        summary: 'Add and update sites and devices from a CSV or XLSX file, all or nothing',
        permission: 'manage',
        query: importQuerySchema,
        rawBody: { mediaType: 'application/octet-stream', maxBytes: MAX_FILE_BYTES },
        response: importReportSchema,
      },
      ({ body, query, principal, request }) => {
        // Otherwise `dryrun=true` would import for real.
        const unknown = [...new URL(request.url).searchParams.keys()].find(
          (name) => !(name in importQuerySchema.shape),
        );
        if (unknown !== undefined) {
          const names = Object.keys(importQuerySchema.shape).join(', ');
          throw new GenDeckError('invalid_input', `The query takes only ${names}.`, { field: unknown });
        }
        return importFile(body, query, principal).catch(explainRefusal);
      },
    ),
    route(
      {
        method: 'GET',
        path: '/devices/export',
        summary: 'Download your sites and devices as a file that imports back',
        permission: 'view',
        query: exportQuerySchema,
        status: 200,
      },
      async ({ principal, query }) =>
        download('gendeck-devices', query.format, fleetRows(await loadFleet(db, { id: siteScope(principal) }))),
    ),
    route(
      {
        method: 'GET',
        path: '/devices/import-template',
        summary: 'Download a file to fill in and import',
        permission: 'view',
        query: exportQuerySchema,
        status: 200,
      },
      ({ query }) => download('gendeck-template', query.format, templateRows()),
    ),
  ];
  return { routes };
}
