const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const XLSX_TYPE = `${SPREADSHEET_TYPE}.sheet`;

/** The columns have the format "text", so that what is typed there stays as typed. */
const [TEXT_STYLE, HEADING_STYLE] = [1, 2];
const STYLES =
  `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
  '<cellXfs count="3"><xf/><xf numFmtId="49" applyNumberFormat="1"/>' +
  '<xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/></cellXfs></styleSheet>';

const escapeText = (text: string) =>
  text
    .replace(/_(?=x[\dA-F]{4}_)|[\uFFFE\uFFFF]/gi, (mark) => `_x${mark.charCodeAt(0).toString(16).padStart(4, '0')}_`)
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const relationsXml = (targets: Record<string, string>) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

function rowXml(cells: (string | number)[], index: number) {
  const xml = cells.map((value, column) => {
    const start = `<c r="${String.fromCharCode(65 + column)}${index + 1}"`;
    if (typeof value === 'number') return `${start}><v>${value}</v></c>`;
    const style = index === 0 ? HEADING_STYLE : TEXT_STYLE;
    return value && `${start} s="${style}" t="inlineStr"><is><t>${escapeText(value)}</t></is></c>`;
  });
  return `<row r="${index + 1}">${xml.join('')}</row>`;
}

/** One sheet of up to 26 columns, whose first row is its header. Text is never a formula. */
export async function writeWorkbook(rows: (string | number)[][]): Promise<Uint8Array<ArrayBuffer>> {
  const { zipSync } = await import('fflate');
  const parts = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${XLSX_TYPE}.main+xml"/>` +
      `<Override PartName="/xl/styles.xml" ContentType="${SPREADSHEET_TYPE}.styles+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${SPREADSHEET_TYPE}.worksheet+xml"/></Types>`,
    '_rels/.rels': relationsXml({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationsXml({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="Devices" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/styles.xml': STYLES,
    'xl/worksheets/sheet1.xml':
      `<worksheet ${MAIN}><cols><col min="1" max="${rows[0]?.length ?? 1}" width="20" style="${TEXT_STYLE}" customWidth="1"/></cols>` +
      `<sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const files = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(declaration + xml)] as const);
  return new Uint8Array(zipSync(Object.fromEntries(files), { level: 1 }));
}
