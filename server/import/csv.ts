import Papa from 'papaparse';
import { likeliestHeader } from '@/lib/import/columns';
import { MAX_ROWS } from '@/lib/import/limits';
import { addRow, type Row, tooManyRows, unreadable } from '@/lib/import/table';
import { tidy } from '@/lib/import/text';

const SEPARATORS = [',', ';', '\t', '|'];
const TAIL = `${SEPARATORS.join('')} \r\n\x1A\0`;
/** Empty ones included. */
const MAX_LINES = 10 * MAX_ROWS;
const SAMPLE_LENGTH = 32_768;
/** Excel's hint, which it does not show as a row. */
const SEPARATOR_LINE = /^"?sep=([^\w\n"\\\]^])"?[,;\t ]*\n/i;

function parse(text: string, delimiter: string, onRow: (row: Row, badQuotes: boolean) => void) {
  // In `a, "b"` the parser would keep the quotes as text.
  const padded = new RegExp(`(^|[${delimiter}])[ \u00A0]*("[^"]*(?:""[^"]*)*")[ \u00A0]*(?=[${delimiter}]|$)`, 'gm');
  let number = 0;
  Papa.parse<string[]>(text.replace(padded, '$1$2'), {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text before the first row can stop it.
    fastMode: false,
    step({ data, errors }) {
      const cells: Row['cells'] = new Map();
      data.forEach((cell, position) => cell && tidy(cell) && cells.set(position, cell));
      onRow({ number: ++number, cells }, errors.length > 0);
    },
  });
}

/** The one that gives the best header. Counting them would be fooled by a title, or by commas in names. */
function separatorOf(text: string): string {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  const scores = SEPARATORS.map((separator) => {
    const rows: Row[] = [];
    parse(sample, separator, (row) => row.cells.size > 0 && rows.push(row));
    return likeliestHeader(rows)?.positions.size ?? 0;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** A file may end in a million empty rows, in an old program's Ctrl-Z, or in the fence of a table copied from a document. */
function withoutTail(text: string): string {
  let end = text.length;
  while (end > 0 && TAIL.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end).replace(/\n```$/, '');
}

export function readCsv(content: string): Row[] {
  const lines = withoutTail(content.replace(/^\uFEFF+/, '')).replace(/\r\r\n|\r\n?/g, '\n');
  const [hint = '', separator] = SEPARATOR_LINE.exec(lines) ?? [];
  const text = lines.slice(hint.length);
  const rows: Row[] = [];
  parse(text, separator ?? separatorOf(text), (row, badQuotes) => {
    if (badQuotes) {
      throw unreadable(`Row ${row.number} has a quotation mark that is not closed, or not doubled inside quoted text.`);
    }
    if (row.number > MAX_LINES) throw tooManyRows();
    addRow(rows, row);
  });
  return rows;
}
