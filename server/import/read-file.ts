import type { ImportQuery } from '@/lib/api/import';
import { GenDeckError } from '@/lib/errors';
import { type Header, likeliestHeader, marginsOf, requireHeader, rowsBelow } from '@/lib/import/columns';
import { MAX_ROWS } from '@/lib/import/limits';
import { AmbiguousFile, type Row, tooManyRows, unreadable } from '@/lib/import/table';
import { quoted } from '@/lib/import/text';
import { readTextFile } from './encodings';
import { readWorkbook, type Sheet } from './xlsx/workbook';

export interface Table {
  header: Header;
  rows: Row[];
  notes: string[];
}

/** By how they begin, read as Latin-1. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xD0\xCF.\xE0/, 'an old Excel file (.xls), or a workbook with a password'],
  [/^%PDF-/, 'a PDF'],
  [/^(\x89PNG|\xFF\xD8\xFF|GIF8)/, 'a picture'],
  [/^(.\x8B|Rar!|7z\xBC\xAF).*\0/s, 'a compressed archive'],
  [/^(\xEF\xBB\xBF)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or XML'],
  [/^(\xEF\xBB\xBF)?\s*(\[\s*\{|\{\s*")/, 'JSON'],
];

function chooseSheet(sheets: Sheet[], chosen?: string): Sheet | undefined {
  if (chosen !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === chosen.toLowerCase());
    if (sheet) return sheet;
    const names = sheets.map(({ name }) => quoted(name)).join(', ');
    throw new GenDeckError('invalid_input', `sheet must be one of: ${names}.`, { field: 'sheet' });
  }
  const headed = sheets
    .flatMap((sheet) => {
      const header = likeliestHeader(sheet.rows);
      return header ? { ...sheet, header, below: rowsBelow(header, sheet.rows) } : [];
    })
    .sort((a, b) => a.header.missing.length - b.header.missing.length);
  const lists = headed.filter(({ header, below }) => header.missing.length === 0 && below.length > 0);
  const shown = lists.some(({ hidden }) => !hidden) ? lists.filter(({ hidden }) => !hidden) : lists;
  if (shown.length <= 1) return shown[0] ?? headed[0];
  const choices = shown.map(({ name, header, below }) => ({
    value: name,
    label: name,
    samples: below
      .slice(0, 3)
      .map(({ cells }) => cells.get(header.positions.get('name') ?? -1))
      .flatMap((cell) => (typeof cell === 'string' ? cell.slice(0, 200) : [])),
  }));
  const names = shown.map(({ name }) => quoted(name)).join(', ');
  throw new AmbiguousFile(`Several sheets list devices: ${names}. Choose the sheet.`, { parameter: 'sheet', choices });
}

function tableOf(allRows: Row[], notes: string[] = []): Table {
  const header = requireHeader(allRows);
  const below = rowsBelow(header, allRows);
  const margins = marginsOf(header, below);
  const rows = below.filter((row) => !margins.includes(row));
  if (rows.length > MAX_ROWS) throw tooManyRows();
  if (rows.length === 0) throw unreadable('The file has no rows below its header.');
  return {
    header,
    rows,
    notes: [...notes, ...margins.map(({ number }) => `Row ${number} is left out: it is no device.`)],
  };
}

/** Tells CSV from XLSX by content, since browsers and scripts claim all sorts of types. */
export async function readFile(bytes: Buffer, options: Pick<ImportQuery, 'encoding' | 'sheet'>): Promise<Table> {
  const start = bytes.toString('latin1', 0, 200);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  if (other) throw unreadable(`This file is ${other}. Save the list as CSV or XLSX, with no password.`);
  if (!/^PK\p{Cc}{2}/u.test(start)) return tableOf(await readTextFile(bytes, options.encoding));

  const sheets = await readWorkbook(bytes);
  const sheet = chooseSheet(sheets, options.sheet);
  return tableOf(
    sheet?.rows ?? [],
    sheet && sheets.length > 1 ? [`Only the sheet ${quoted(sheet.name)} is read.`] : [],
  );
}
