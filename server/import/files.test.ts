import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { type TestCell, workbookOf } from '@/test/support/workbook';
import { planImport } from './plan';
import { readFile } from './read-file';

async function planOf(file: string | Uint8Array, options = {}) {
  const table = await readFile(Buffer.from(file), options);
  return planImport(table, { sites: [], devices: [] }, { timeZone: 'UTC', demo: false });
}

const preview = async (file: string | Uint8Array, options = {}) => (await planOf(file, options)).report;

const HEADER = ['site', 'name', 'model', 'host', 'port', 'unit'];
const ROW = ['Zürich', 'Main switch', 'ats-245-dc', '127.0.0.1', '1502', '7'];
const CSV = `${HEADER}\n${ROW}\n`;
const link = { type: 'tcp', host: '127.0.0.1', port: 1502 };
const DEVICE = { site: 'Zürich', name: 'Main switch', model: 'ats-245-dc', link, unitId: 7 };
const book = (...rows: TestCell[][]) => workbookOf({ Devices: { rows: [HEADER, ...rows] } });
const withCell = (position: number, cell: TestCell) => book((ROW as TestCell[]).with(position, cell));

test.each([
  ['a byte-order mark', `\uFEFF${CSV}`, 2],
  ['UTF-16 with a mark', iconv.encode(`\uFEFF${CSV.replaceAll(',', '\t')}`, 'utf-16le'), 2],
  ['UTF-16 with no mark', iconv.encode(CSV, 'utf-16be'), 2],
  ['a separator line', `sep=;\r\n${CSV.replaceAll(',', ';')}`, 2],
  ['old Mac line endings', CSV.replaceAll('\n', '\r'), 2],
  ['a title and gaps', `Plant, north, 2026\n\n;${HEADER.join(';')};\n;;;\r\n;${ROW.join(';')};;\n\x1A`, 5],
  ['a title over two lines', `"Plant\nlist"\n${CSV}${HEADER}`, 3],
  ['stray spaces', `${HEADER}\n Zu\u0308rich\u00A0, "Main\u00A0 switch" ,ATS 245 DC,127.000.000.001 ,1502.0,'7`, 2],
  [
    'other headings',
    'Address,BUILDING,Device Name,Type,IP address,Slave ID\nx,Zürich,Main switch,Kutai ATS245DC,127.0.0.1:1502,7',
    2,
  ],
  ['a thousands separator', CSV.replace('1502', '"1,502"'), 2],
  ['a sheet’s worth of empty rows', CSV + ',,,\r\n'.repeat(1_000_000), 2],
  ['units and a total', `${HEADER}\n,,,,(TCP),(id)\n${ROW}\nTotal,,,,,7`, 3],
  ['full-width digits', CSV.replace('127', '１２７'), 2],
  ['a workbook', withCell(4, 1502), 2],
  ['a formula', withCell(5, { xml: '><f>3+4</f><v>7.0000000000000009</v>' }), 2],
  [
    'rich text',
    withCell(1, { xml: ' t="inlineStr"><is><r><t>Main </t></r><r><t>switch</t></r><rPh><t>x</t></rPh></is>' }),
    2,
  ],
  [
    'other sheets',
    workbookOf({
      Notes: { rows: [['Name']] },
      Old: { rows: [HEADER, ROW], hidden: true },
      New: { rows: [['Plant'], [], HEADER, ROW] },
    }),
    4,
  ],
])('reads %s', async (_, file, row) => {
  expect(await preview(file)).toMatchObject({ devices: [{ ...DEVICE, row }], errors: [] });
});

test('reads milliseconds that name their unit, and no other unit', async () => {
  const plan = (cells: string) => planOf(`${HEADER},poll interval (ms),timeout (ms)\n${ROW},${cells}`);
  expect((await plan('2000 ms,750ms')).devices).toMatchObject([{ fields: { pollIntervalMs: 2000, timeoutMs: 750 } }]);
  expect((await plan('120 s,750')).report.errors).toMatchObject([{ message: expect.stringContaining('“120 s”') }]);
});

test('reads a merged site, with the zeros that its format shows', async () => {
  const rows = [HEADER, [{ xml: ' s="2"><v>7</v>' }, ...ROW.slice(1)], ['', 'Other', ...ROW.slice(2, 5), 8]];
  const { devices } = await preview(workbookOf({ A: { rows, after: '<mergeCell ref="A2:A3"/>' } }));
  expect(devices.map(({ site }) => site)).toEqual(['007', '007']);
});

test.each([
  ['an unquoted comma', CSV.replace('Main switch', 'Main, switch'), 'more cells than the header'],
  ['a fraction', CSV.replace(',7', ',7.5'), 'unit “7.5” must be a plain whole number'],
  ['two ports', CSV.replace('127.0.0.1', '127.0.0.1:502'), 'disagrees with the port'],
  ['a host made a number', withCell(3, 127_000_000_001), 'is not an IP address'],
  ['a name made a date', withCell(1, { xml: ' s="1"><v>46024</v>' }), 'turned into a date'],
  ['a formula never worked out', withCell(5, { xml: '><f>3+4</f><v/>' }), 'no saved result'],
  ['an error value', CSV.replace('Main switch', '#N/A'), 'spreadsheet error #N/A'],
  ['a lost character', CSV.replace('ü', '\uFFFD'), 'wrong encoding'],
  ['a NUL', CSV.replace('Main', 'Ma\0in'), 'control characters'],
  ['a stray byte', Buffer.from(`${HEADER}\nСклад,~,x`).map((byte) => (byte === 0x7e ? 0xe9 : byte)), 'wrong encoding'],
  ['a footer', `${HEADER}\nTotal`, 'name is missing'],
])('names the row with %s', async (_, file, words) => {
  expect(await preview(file)).toMatchObject({
    devices: [],
    sites: [],
    errors: [{ row: 2, message: expect.stringContaining(words) }],
  });
});

test.each([
  ['', 'empty'],
  [`${CSV}${'\n'.repeat(200_000)}x`, 'more than 10,000 rows'],
  [HEADER.join(), 'no rows below'],
  [CSV.replace('model', 'x'), 'row 1 has no column for: model'],
  [CSV.replace('unit', 'Port'), '“port” twice'],
  [CSV.replace('Main', '"Main'), 'Row 2 has a quotation mark'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
  [zipSync({ 'content.xml': Buffer.from('<a/>') }), '.ods'],
  [book(ROW).subarray(0, 300), 'damaged'],
])('refuses file %#, saying why', (file, words) => expect(preview(file)).rejects.toThrow(words));

describe('asks', () => {
  test.each([
    ['windows-1252', 'Zürich – Süd'],
    ['windows-1251', 'Склад'],
    ['shift_jis', '発電所'],
    ['cp850', 'Bogotá'],
  ])('whether a file is in %s', async (encoding, site) => {
    const file = iconv.encode(CSV.replace('Zürich', site), encoding);
    const { question } = await preview(file).catch((error) => error);
    expect(question.choices).toContainEqual(expect.objectContaining({ value: encoding, samples: [site] }));
    expect((await preview(file, { encoding })).devices[0].site).toBe(site);
  });

  test('nothing when the code page changes no name', async () => {
    const file = iconv.encode(`Geräte\n${CSV.replace('ü', 'u')}`, 'windows-1252');
    expect((await preview(file)).devices[0].site).toBe('Zurich');
  });

  test('which of two lists to take', async () => {
    const file = workbookOf({ North: { rows: [HEADER, ROW] }, South: { rows: [HEADER, ROW.with(0, 'Bern')] } });
    await expect(preview(file)).rejects.toMatchObject({ code: 'ambiguous_sheet' });
    expect((await preview(file, { sheet: 'South' })).devices[0].site).toBe('Bern');
  });
});

describe('limits', () => {
  const rowsOf = (count: number) => Array.from({ length: count }, (_, index) => ROW.with(1, `Switch ${index}`));
  const padding = ' '.repeat(6 * 1024 * 1024);

  test('takes 10,000 full rows, whose markup alone is over 5 MB', async () => {
    const file = book(...rowsOf(10_000).map((row) => [...row, ...Array(10).fill('x')]));
    expect((await readFile(file, {})).rows).toHaveLength(10_000);
  }, 30_000);

  test.each([10_001, 50_000])('refuses %i rows', (count) =>
    expect(preview([HEADER, ...rowsOf(count)].join('\n'))).rejects.toMatchObject({ code: 'too_many_rows' }),
  );

  test.each([
    ['a sheet', () => workbookOf({ A: { rows: [HEADER, ROW], after: padding } })],
    ['a part that is not read', () => workbookOf({ A: { rows: [HEADER, ROW] } }, { 'xl/media/a.bmp': padding })],
    ['one string used often', () => book(...rowsOf(600).map((row) => row.with(0, 'x'.repeat(10_000))))],
  ])('refuses a workbook that unpacks too large in %s, whatever sizes it declares', async (_, make) => {
    const file = make();
    for (let at = file.indexOf('PK\x01\x02'); at >= 0; at = file.indexOf('PK\x01\x02', at + 1)) {
      file.writeUInt32LE(100, at + 24);
    }
    await expect(preview(file)).rejects.toThrow('unpacks to more than 5 MB');
  });
});
