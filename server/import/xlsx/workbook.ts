import { posix } from 'node:path';
import { GenDeckError } from '@/lib/errors';
import { type Row, unreadable } from '@/lib/import/table';
import { type Archive, openArchive } from './archive';
import { isShownText, readSheet, unescapeText } from './sheet';

export interface Sheet {
  name: string;
  hidden: boolean;
  rows: Row[];
}

/** The built-in number formats that show a date or a time. */
const DATE_FORMAT_ID = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

async function readRelations(archive: Archive, owner: string) {
  const folder = posix.dirname(owner);
  const relations: { id?: string; type: string; part: string }[] = [];
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  if (!archive.has(list)) return relations;
  await archive.readXml(list, {
    open(_, { Id, Type, Target }) {
      if (Type && Target)
        relations.push({ id: Id, type: posix.basename(Type), part: posix.resolve('/', folder, Target).slice(1) });
    },
  });
  return relations;
}

async function readStrings(archive: Archive, part?: string) {
  const strings: string[] = [];
  if (!part || !archive.has(part)) return strings;
  let current = '';
  await archive.readXml(part, {
    text: (text, path) => void (isShownText(path) && (current += text)),
    close(name) {
      if (name !== 'si') return;
      strings.push(unescapeText(current));
      current = '';
    },
  });
  return strings;
}

/** The number format of each cell style. */
async function readFormats(archive: Archive, part?: string) {
  const formats: string[] = [];
  if (!part || !archive.has(part)) return formats;
  const custom = new Map<string, string>();
  await archive.readXml(part, {
    open(_, { numFmtId = '0', formatCode = '' }, parent) {
      if (parent === 'numFmts') custom.set(numFmtId, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
      if (parent === 'cellXfs') formats.push(custom.get(numFmtId) ?? (DATE_FORMAT_ID.test(numFmtId) ? 'yyyy' : ''));
    },
  });
  return formats;
}

async function readSheets(archive: Archive): Promise<Sheet[]> {
  const main =
    (await readRelations(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (!archive.has(main) || !/workbook\d*\.xml$/i.test(main)) {
    const kind = archive.has('content.xml') ? 'an OpenDocument file (.ods)' : 'not an XLSX workbook';
    throw unreadable(`This file is ${kind}. Save the list as CSV or XLSX.`);
  }
  const relations = await readRelations(archive, main);
  const partOf = (wanted: string) => relations.find(({ type }) => type === wanted)?.part;
  const worksheets = new Map(relations.filter(({ type }) => type === 'worksheet').map(({ id, part }) => [id, part]));
  const tabs: { name: string; hidden: boolean; part?: string }[] = [];
  await archive.readXml(main, {
    open(tag, { name = '', state = 'visible', ...others }) {
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      if (tag === 'sheet') tabs.push({ name, hidden: state !== 'visible', part: worksheets.get(id) });
    },
  });
  const strings = await readStrings(archive, partOf('sharedStrings'));
  const formats = await readFormats(archive, partOf('styles'));
  const book = { strings, formats, textLength: 0 };
  const sheets: Sheet[] = [];
  for (const { part, ...tab } of tabs) if (part) sheets.push({ ...tab, rows: await readSheet(archive, part, book) });
  await archive.countTheRest();
  return sheets;
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    return await readSheets(await openArchive(bytes));
  } catch (error) {
    if (error instanceof GenDeckError) throw error;
    throw unreadable('The workbook is damaged or incomplete. Open it and save it again, as XLSX or CSV.', error);
  }
}
