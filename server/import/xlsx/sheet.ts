import { MAX_FILE_BYTES } from '@/lib/import/limits';
import { addRow, type Cell, type Row, unpacksTooLarge } from '@/lib/import/table';
import { tidy } from '@/lib/import/text';
import type { Archive, Attributes } from './archive';

/** A little more than spreadsheet programs write. */
const ROW_MARKUP_BYTES = 200;
const CELL_MARKUP_BYTES = 80;
const MAX_MERGE_STEPS = 1_000_000;

/** What the sheets of a workbook share. */
interface Book {
  strings: string[];
  formats: string[];
  /** So far. One shared string can fill any number of cells. */
  textLength: number;
}

interface RawCell {
  attributes: Attributes;
  value?: string;
  isFormula?: boolean;
}

/** Rich text comes in runs. `rPh` is a reading aid above Japanese text. */
export const isShownText = (path: string[]) => path.at(-1) === 't' && path.at(-2) !== 'rPh';

export const unescapeText = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function placeOf(reference: string) {
  const [, letters = '', digits] = /^([A-Z]{1,3})(\d+)$/.exec(reference.toUpperCase()) ?? [];
  if (!digits) throw new Error('A cell has a bad reference');
  return {
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(digits),
  };
}

function cellOf({ attributes: { t: type = 'n', s: style = '0' }, value, isFormula }: RawCell, book: Book): Cell {
  if (value === undefined) {
    return isFormula && type !== 'str'
      ? { fault: 'is a formula with no saved result. Open the workbook and save it' }
      : '';
  }
  if (type === 's') return book.strings[Number(value)] ?? { fault: 'is damaged. Type it again' };
  if (type === 'e') return { fault: `holds the spreadsheet error ${value.slice(0, 20)}` };
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n' && type !== 'd') return unescapeText(value);
  const format = book.formats[Number(style)] ?? '';
  if (type === 'd' || (/[dmyhs]/i.test(format) && !/general|standard/i.test(format))) {
    return { fault: 'has been turned into a date or time. Format it as text and type it again' };
  }
  if (!value.trim()) return '';
  // A spreadsheet shows 15 digits, and the format 000 shows site 7 as 007.
  return String(Number(Number(value).toPrecision(15))).padStart(/^0+$/.test(format) ? format.length : 0, '0');
}

/** A site merged down over its devices is stored only in its first row. */
function fillMerged(rows: Row[], ranges: string[]) {
  const indexes = new Map(rows.map(({ number }, index) => [number, index]));
  let steps = 0;
  for (const range of ranges) {
    const [first, last] = range.split(':').map(placeOf);
    const top = first && indexes.get(first.row);
    const cell = first && top !== undefined ? rows[top]?.cells.get(first.column) : undefined;
    if (!first || !last || top === undefined || cell === undefined) continue;
    for (let index = top + 1; (rows[index]?.number ?? Infinity) <= last.row; index++) {
      if (++steps > MAX_MERGE_STEPS) throw unpacksTooLarge();
      rows[index]?.cells.set(first.column, cell);
    }
  }
}

export async function readSheet(archive: Archive, part: string, book: Book): Promise<Row[]> {
  const rows: Row[] = [];
  const merged: string[] = [];
  let row: Row = { number: 0, cells: new Map() };
  let column = -1;
  let raw: RawCell = { attributes: {} };

  function endCell() {
    const cell = cellOf(raw, book);
    if (typeof cell === 'string') {
      if ((book.textLength += cell.length) > MAX_FILE_BYTES) throw unpacksTooLarge();
      if (!tidy(cell)) return;
    }
    archive.allow(CELL_MARKUP_BYTES + (row.cells.size === 0 ? ROW_MARKUP_BYTES : 0));
    row.cells.set(column, cell);
  }

  await archive.readXml(part, {
    open(name, attributes, parent) {
      if (name === 'row' && parent === 'sheetData') {
        row = { number: Number(attributes.r) || row.number + 1, cells: new Map() };
        column = -1;
      } else if (name === 'c') {
        column = attributes.r ? placeOf(attributes.r).column : column + 1;
        raw = { attributes };
      } else if (name === 'f') raw.isFormula = true;
      else if (name === 'mergeCell' && attributes.ref) merged.push(attributes.ref);
    },
    text(text, path) {
      if (path.at(-1) === 'v' || isShownText(path)) raw.value = (raw.value ?? '') + text;
    },
    close(name) {
      if (name === 'c') endCell();
      else if (name === 'row' && rows.at(-1) !== row) addRow(rows, row);
    },
  });
  fillMerged(rows, merged);
  return rows;
}
