import { isUtf8 } from 'node:buffer';
import { GenDeckError } from '@/lib/errors';
import { type Column, type Header, likeliestHeader, rowsBelow } from '@/lib/import/columns';
import { AmbiguousFile, type Row, unreadable } from '@/lib/import/table';
import { quoted, tidy } from '@/lib/import/text';
import { readCsv } from './csv';

const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  macintosh: 'Western European, Mac',
  cp850: 'Western European, DOS',
};

const BYTE_ORDER_MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const FREE_TEXT: Column[] = ['site', 'name', 'input names'];
const SAMPLES = 3;

/** Headings are ASCII, whose other byte in UTF-16 is zero. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  if (marked) return marked;
  const head = bytes.subarray(0, 2048);
  const zerosAt = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) > head.length / 10) return odd > even ? 'utf-16le' : 'utf-16be';
  return undefined;
}

/** One stray byte is an error in its row, and no reason to read all the other names in a code page. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const text = bytes.toString();
  const lost = text.replace(/[^\uFFFD]+/g, '').length;
  return text.replace(/\p{ASCII}+/gu, '').length > lost * 4;
}

/** The cells whose meaning depends on the code page. */
const foreignCells = (header: Header, rows: Row[]) =>
  rowsBelow(header, rows).flatMap(({ number, cells }) =>
    FREE_TEXT.flatMap((column) => {
      const cell = cells.get(header.positions.get(column) ?? -1);
      return typeof cell === 'string' && /\P{ASCII}/u.test(cell) ? { number, text: cell } : [];
    }),
  );

/** Reads CSV in the encoding that it marks, or else the one `chosen`. It never guesses a code page that matters. */
export async function readTextFile(bytes: Buffer, chosen?: string): Promise<Row[]> {
  // Node's own decoder lacks the DOS pages, and some versions read windows-1252 as Latin-1.
  const { default: iconv } = await import('iconv-lite');
  if (chosen && !iconv.encodingExists(chosen)) {
    const message = `encoding must be a name such as utf-8, ${Object.keys(CODE_PAGES).join(', ')}.`;
    throw new GenDeckError('invalid_input', message, { field: 'encoding' });
  }
  const encoding = markedEncoding(bytes) ?? chosen ?? (isMostlyUtf8(bytes) ? 'utf-8' : undefined);
  const text = iconv.decode(bytes, encoding ?? 'latin1');
  if (/\0.*\0/s.test(text.slice(0, 2048))) throw unreadable('This is not a CSV or XLSX file. Save it as one of those.');
  if (encoding) return readCsv(text);

  const rows = readCsv(text);
  const header = likeliestHeader(rows);
  const doubtful = header?.missing.length === 0 ? foreignCells(header, rows) : [];
  if (!doubtful[0]) return rows;

  // Latin-1 keeps every byte, so a cell can be decoded again.
  const rawSamples = [...new Set(doubtful.map((cell) => cell.text))].slice(0, SAMPLES);
  const choices = Object.entries(CODE_PAGES)
    .map(([value, label]) => ({
      value,
      label,
      samples: rawSamples.map((raw) => tidy(iconv.decode(Buffer.from(raw.slice(0, 200), 'latin1'), value))),
    }))
    .filter(({ samples }) => !/[\uFFFD\p{Cc}]/u.test(samples.join('')));
  const [first] = choices;
  const example = first ? ` With encoding=${first.value} it has ${quoted(first.samples[0] ?? '')}.` : '';
  throw new AmbiguousFile(
    `Row ${doubtful[0].number} is not UTF-8, and the file does not name its code page.${example} Choose the encoding, or save the file as “CSV UTF-8”.`,
    { parameter: 'encoding', choices },
  );
}
