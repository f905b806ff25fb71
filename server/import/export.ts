import type { ExportFormat } from '@/lib/api/import';
import { type Cells, cellsOf } from '@/lib/import/cells';
import { COLUMNS } from '@/lib/import/columns';
import { guard } from '@/lib/import/text';
import { MODELS } from '@/lib/profiles';
import type { StoredFleet } from '../fleet/batch';
import { csvResponse, downloadHeaders } from '../http/csv';
import { writeWorkbook, XLSX_TYPE } from './xlsx/write';

const collator = new Intl.Collator('en', { numeric: true });
const byName = (a: { name: string }, b: { name: string }) => collator.compare(a.name, b.name);

/** A row a device, and one for each site that has none. */
export function fleetRows({ sites, devices }: StoredFleet): Cells[] {
  const bySite = new Map(sites.map(({ id }) => [id, [] as Cells[]]));
  for (const device of devices.toSorted(byName)) bySite.get(device.siteId)?.push(cellsOf(device));
  return sites.toSorted(byName).flatMap(({ id, name, timeZone }) => {
    const own = bySite.get(id) ?? [];
    return (own.length > 0 ? own : [{}]).map((cells) => ({ ...cells, site: name, 'time zone': timeZone }));
  });
}

/** An example from each vendor. */
export const templateRows = (): Cells[] =>
  [...new Map(MODELS.map((model) => [model.vendor, model])).values()].map(({ name }, index) => ({
    ...{ site: 'Example site', name: `Example device ${index + 1}`, model: name },
    ...{ host: '127.0.0.1', port: 502, unit: index + 1 },
  }));

export async function download(name: string, format: ExportFormat, rows: Cells[]): Promise<Response> {
  // A workbook marks text as text, so a formula's sign needs no apostrophe there.
  const protect = (text: string) => (format === 'xlsx' && !/^(['#]|=")/.test(text) ? text : guard(text));
  const table = rows.map((cells) =>
    COLUMNS.map((column) => cells[column] ?? '').map((value) => (typeof value === 'string' ? protect(value) : value)),
  );
  if (format === 'csv') return csvResponse(`${name}.csv`, COLUMNS, [table]);
  return new Response(await writeWorkbook([COLUMNS, ...table]), {
    headers: downloadHeaders(`${name}.xlsx`, XLSX_TYPE),
  });
}
