import { GenDeckError } from '../errors';
import { MAX_TITLE_ROWS } from './limits';
import type { Cell, Row } from './table';
import { quoted, tidy, wordKey } from './text';

/** Each column's other headings, the surest first: "Address" is the host only where nothing better is. */
const SYNONYMS = {
  site: 'site name, facility, building, plant, location, standort, sitio',
  name: 'device name, controller name, equipment name, device, equipment, label, nom, nombre',
  model:
    'model name, model id, controller model, device model, controller type, modell, modèle, modelo, controller, type',
  host: 'host name, ip address, ip, host ip, ip host, host address, ip addr, host port, serial port, link, ip adresse, address',
  port: 'tcp port, modbus port, port number, port no, ip port, puerto',
  unit: 'unit id, modbus unit id, modbus unit, slave id, slave address, slave, modbus id, modbus address, unit address, unit number, unit no',
  'link type': 'connection type, protocol, connection',
  'baud rate': 'baud',
  parity: '',
  'stop bits': '',
  'time zone': 'site time zone, tz',
  'poll interval (ms)': 'poll interval, poll ms',
  'timeout (ms)': 'timeout',
  control: 'control enabled, remote control, allow remote control',
  options: 'model options',
  'input names': 'point names',
};
export type Column = keyof typeof SYNONYMS;

export const COLUMNS = Object.keys(SYNONYMS) as Column[];
const REQUIRED: Column[] = ['site', 'name', 'model', 'host'];
const MAX_HEADING_LENGTH = 100;

const HEADINGS = new Map(
  COLUMNS.flatMap((column) =>
    [column, ...SYNONYMS[column].split(',').filter(Boolean)].map(
      (heading, rank) => [wordKey(heading), { column, rank }] as const,
    ),
  ),
);

const meaningOf = (cell: Cell) =>
  typeof cell === 'string' && cell.length <= MAX_HEADING_LENGTH
    ? HEADINGS.get(wordKey(cell.replace(/\((optional|required)\)/i, '')))
    : undefined;

export interface Header {
  row: Row;
  positions: Map<Column, number>;
  missing: Column[];
  repeated?: Column;
}

function headerOf(row: Row): Header {
  const known = [...row.cells]
    .flatMap(([position, cell]) => {
      const meaning = meaningOf(cell);
      return meaning ? { ...meaning, position } : [];
    })
    .sort((a, b) => a.rank - b.rank);
  const positions = new Map<Column, number>();
  const ranks = new Map<Column, number>();
  let repeated;
  for (const { column, rank, position } of known) {
    if (ranks.get(column) === rank) repeated = column;
    if (ranks.has(column)) continue;
    ranks.set(column, rank);
    positions.set(column, position);
  }
  return { row, positions, repeated, missing: REQUIRED.filter((column) => !positions.has(column)) };
}

/** The first row that has every required heading, or else the one that comes nearest. */
export const likeliestHeader = (rows: Row[]): Header | undefined =>
  rows
    .slice(0, MAX_TITLE_ROWS)
    .map(headerOf)
    .sort((a, b) => a.missing.length - b.missing.length)[0];

export function requireHeader(rows: Row[]): Header {
  const header = likeliestHeader(rows);
  const refuse = (fault: string) =>
    new GenDeckError('bad_header', `${fault} The header row names the columns site, name, model, host, port and unit.`);
  if (!header) throw refuse('The file is empty.');
  const { row, missing, repeated } = header;
  if (missing.length === REQUIRED.length) throw refuse('The file has no header row.');
  if (missing.length > 0) throw refuse(`The header in row ${row.number} has no column for: ${missing.join(', ')}.`);
  if (repeated) throw refuse(`The header in row ${row.number} has the column “${repeated}” twice.`);
  return header;
}

/** Without the header's repeats, which joining two files leaves. */
export const rowsBelow = ({ row: header, positions }: Header, rows: Row[]) =>
  rows.filter(
    ({ number, cells }) =>
      number > header.number &&
      ![...positions].every(([column, position]) => meaningOf(cells.get(position) ?? '')?.column === column),
  );

/** A row of units under the header, and a total at the foot. */
export function marginsOf({ positions }: Header, rows: Row[]): Row[] {
  const textsOf = ({ cells }: Row) => [...cells.values()].map((cell) => (typeof cell === 'string' ? tidy(cell) : ''));
  const lacks = ({ cells }: Row, columns: Column[]) =>
    !columns.some((column) => cells.has(positions.get(column) ?? -1));
  const [first, last] = [rows[0], rows.slice(1).at(-1)];
  const isUnits = first && lacks(first, REQUIRED) && !/\d/.test(textsOf(first).join());
  const isTotal = last && lacks(last, ['model', 'host']) && /^(totals?|sum|count)\W*\d*$/i.test(textsOf(last)[0] ?? '');
  return [...(isUnits ? [first] : []), ...(isTotal ? [last] : [])];
}

export function notesOn({ row, positions }: Header): string[] {
  const used = new Set(positions.values());
  const ignored = [...row.cells].flatMap(([position, cell]) =>
    used.has(position) || typeof cell !== 'string' ? [] : quoted(tidy(cell)),
  );
  return [
    ignored.length > 0 && `These columns are left out: ${ignored.slice(0, 30).join(', ')}.`,
    !positions.has('port') && 'There is no port column. Unless its host has one, a new device gets the usual port.',
    !positions.has('unit') && 'There is no unit column, so each new device gets unit 1.',
  ].filter((note) => note !== false);
}
