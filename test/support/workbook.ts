import { zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relation = (id: string, type: string, target: string) =>
  `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;

/** A cell is text, a number, or the XML that follows `<c r="A1"`. */
export type TestCell = string | number | { xml: string };

interface TestSheet {
  rows: TestCell[][];
  hidden?: boolean;
  after?: string;
}

/** A workbook as Excel lays it out, with shared strings. Style 1 is a date, and style 2 the format 000. */
export function workbookOf(sheets: Record<string, TestSheet>, otherParts: Record<string, string> = {}) {
  const strings = new Map<string, number>();
  function cellXml(cell: TestCell) {
    if (typeof cell !== 'string') return typeof cell === 'number' ? `><v>${cell}</v>` : cell.xml;
    if (!strings.has(cell)) strings.set(cell, strings.size);
    return ` s="0" t="s"><v>${strings.get(cell)}</v>`;
  }
  function rowXml(cells: TestCell[], index: number) {
    const xml = cells.map((cell, at) => `<c r="${String.fromCharCode(65 + at)}${index + 1}"${cellXml(cell)}</c>`);
    return `<row r="${index + 1}" customFormat="false" ht="12.8" hidden="false" customHeight="false" outlineLevel="0" collapsed="false">${xml.join('')}</row>`;
  }
  const tabs = Object.entries(sheets);
  const parts = {
    ...Object.fromEntries(
      tabs.map(([, { rows, after = '' }], index) => [
        `xl/worksheets/sheet${index}.xml`,
        `<worksheet><dimension ref="A1"/><sheetData>${rows.map(rowXml).join('')}</sheetData>${after}</worksheet>`,
      ]),
    ),
    '_rels/.rels': `<Relationships>${relation('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${tabs.map(([name, { hidden }], index) => `<sheet name="${name}" r:id="s${index}"${hidden ? ' state="hidden"' : ''}/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${tabs.map((_, index) => relation(`s${index}`, 'worksheet', `/xl/worksheets/sheet${index}.xml`)).join('')}${relation('t', 'sharedStrings', 'sharedStrings.xml')}${relation('f', 'styles', 'styles.xml')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${[...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...otherParts,
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}
