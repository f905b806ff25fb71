import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ImportedDevice, ImportReport } from '@/lib/api/import';
import { GenDeckError } from '@/lib/errors';
import { cellsOf, type DeviceFields } from '@/lib/import/cells';
import { COLUMNS, notesOn } from '@/lib/import/columns';
import type { Row } from '@/lib/import/table';
import { nameKey, quoted } from '@/lib/import/text';
import { rowFault, valuesOf } from '@/lib/import/values';
import { addressOf } from '@/lib/modbus/address';
import type { Batch, BatchDevice, BatchSite, StoredFleet } from '../fleet/batch';
import { checkDemoLink } from '../fleet/demo-links';
import { inColumnWords, readDevice, required } from './device-row';
import type { Table } from './read-file';
import { createSiteList } from './site-list';

/** Polling shares the thread. */
const ROWS_A_TURN = 200;

type Entry = BatchDevice & { row: number };

const deviceKey = (site: string, name: string) => `${nameKey(site)}\n${nameKey(name)}`;

/** As in the index `devices_address_key`. */
const addressKey = ({ link, unitId }: DeviceFields) =>
  `${link.type === 'serial' ? link.path : addressOf(link).toLowerCase()} ${unitId}`;

function changesOf({ before, fields }: Entry): ImportedDevice['changes'] {
  if (!before) return [];
  const [old, now] = [cellsOf(before), cellsOf(fields)];
  return COLUMNS.map((column) => ({ column, from: String(old[column] ?? ''), to: String(now[column] ?? '') })).filter(
    ({ from, to }) => from !== to,
  );
}

function describeDevice(entry: Entry): ImportedDevice {
  const { row, site, before, fields } = entry;
  const { name, model, link, unitId } = fields;
  const changes = changesOf(entry);
  const wasOpen = before?.controlEnabled && before.model === model && addressKey(before) === addressKey(fields);
  return {
    ...{ row, site: site.name, name, model, link, unitId, changes },
    action: !before ? 'new' : changes.length > 0 ? 'changed' : 'unchanged',
    opensControl: fields.controlEnabled && !wasOpen,
  };
}

const describeSite = ({ before, name, timeZone }: BatchSite): ImportReport['sites'][number] => ({
  name,
  timeZone,
  action: !before ? 'new' : before.timeZone === timeZone ? 'unchanged' : 'changed',
});

/** Judges addresses as they will be after the import, so that two devices may swap theirs. */
function withFreeAddresses(entries: Entry[], stored: StoredFleet, errors: ImportReport['errors']) {
  const listed = new Set(entries.map(({ before }) => before));
  const holders = new Map(
    stored.devices
      .filter((device) => !listed.has(device))
      .map((device) => [addressKey(device), `${quoted(device.name)} at ${quoted(device.siteName)}`]),
  );
  return entries.filter(({ row, fields }) => {
    const holder = holders.get(addressKey(fields));
    const address = `${addressOf(fields.link)}, unit ${fields.unitId},`;
    if (holder) errors.push({ row, message: `${address} is already the address of ${holder}.` });
    else holders.set(addressKey(fields), `the device in row ${row}`);
    return !holder;
  });
}

/** What a table would do to the fleet. A device is known by its site and name. */
export async function planImport(
  { header, rows, notes }: Table,
  stored: StoredFleet,
  { timeZone, demo }: { timeZone: string; demo: boolean },
): Promise<Batch & { report: ImportReport }> {
  const sites = createSiteList(stored.sites, timeZone);
  const existing = new Map(stored.devices.map((device) => [deviceKey(device.siteName, device.name), device]));
  const firstRows = new Map<string, number>();
  const errors: ImportReport['errors'] = [];
  const entries: Entry[] = [];
  const bareSites = new Set<BatchSite>();
  const lastHeading = [...header.row.cells.keys()].reduce((a, b) => Math.max(a, b));

  function readRow(row: Row) {
    if ([...row.cells.keys()].some((position) => position > lastHeading)) {
      throw rowFault('This row has more cells than the header. Name the column, or quote text that holds a separator.');
    }
    const values = valuesOf(row, header);
    const site = sites.add(required(values, 'site'), values.text('time zone'), row.number);
    // Without the time zone, a footer such as "Total" would become a site.
    const isSiteOnly = COLUMNS.every((column) => Boolean(values.text(column)) === /^(site|time zone)$/.test(column));
    if (isSiteOnly) return void bareSites.add(site);
    const key = deviceKey(site.name, required(values, 'name'));
    const firstRow = firstRows.get(key);
    if (firstRow) throw rowFault(`Row ${firstRow} already has a device of this name at ${quoted(site.name)}.`);
    firstRows.set(key, row.number);
    const before = existing.get(key);
    const fields = readDevice(values, before);
    if (demo) checkDemoLink(fields.link);
    entries.push({ row: row.number, site, before, fields });
  }

  for (const [index, row] of rows.entries()) {
    if (index % ROWS_A_TURN === 0) await nextTurn();
    try {
      readRow(row);
    } catch (error) {
      if (!(error instanceof GenDeckError)) throw error;
      errors.push({ row: row.number, message: inColumnWords(error) });
    }
  }

  const sound = withFreeAddresses(entries, stored, errors);
  const devices = sound.map(describeDevice);
  const soundSites = [...new Set([...sound.map(({ site }) => site), ...bareSites])];
  const zoneNotes = soundSites.some(sites.hasDefaultZone) ? [`New sites that name no time zone get ${timeZone}.`] : [];
  return {
    sites: soundSites,
    devices: sound.filter((_, index) => devices[index]?.action !== 'unchanged'),
    report: {
      devices,
      sites: soundSites.map(describeSite),
      errors: errors.sort((a, b) => a.row - b.row),
      notes: [...notes, ...notesOn(header), ...zoneNotes],
    },
  };
}
