import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import PDFDocument from 'pdfkit';
import type { Block } from './blocks';
import { fonts } from './fonts';
import { INK, MARGIN, MUTED, Sheet, type Style } from './sheet';

export interface Printout {
  /** Also at the foot of every page. */
  title: string;
  simulated: boolean;
  paper: 'A4' | 'LETTER';
  createdAt: Date;
  blocks: Block[];
}

const SIMULATED = '#5f3bb0';
const FOOTER: Style = { size: 7.5, colour: MUTED };
const CODE_POINTS =
  'A character that this report cannot print is written as its Unicode code point in square brackets.';

/** `keep` is the room that must be left, so that a heading stays with what follows it. */
const TEXTS = {
  title: { size: 19, bold: true, above: 0, keep: 0 },
  section: { size: 12.5, bold: true, above: 16, keep: 100 },
  record: { size: 9.5, bold: true, above: 12, keep: 110 },
  text: { size: 9, above: 3, keep: 0 },
  remark: { size: 8, colour: MUTED, above: 3, keep: 0 },
};

async function setBlock(sheet: Sheet, block: Block) {
  if (block.kind === 'table') {
    sheet.y += 3;
    await sheet.table(block.columns, block.rows);
  } else if (block.kind === 'signature') {
    await sheet.makeRoom(50);
    sheet.y += 36;
    const width = sheet.width / block.labels.length;
    block.labels.forEach((_, index) => sheet.rule(INK, MARGIN + index * width, width - 14));
    sheet.y += 3;
    block.labels.forEach((label, index) => sheet.put(label, MARGIN + index * width, TEXTS.remark));
    sheet.y += 14;
  } else {
    const style = TEXTS[block.kind];
    sheet.y += style.above;
    await sheet.makeRoom(style.keep);
    await sheet.write(block.text, style);
  }
}

function markSimulated({ pdf }: Sheet) {
  const [x, y] = [pdf.page.width / 2, pdf.page.height / 2];
  pdf.save().rotate(-50, { origin: [x, y] });
  pdf.font('bold').fontSize(104).fillColor(SIMULATED, 0.11);
  pdf.text('SIMULATED', x - pdf.widthOfString('SIMULATED') / 2, y - 60, { lineBreak: false }).restore();
}

async function finishPages(sheet: Sheet, { title, simulated }: Printout) {
  const { pdf } = sheet;
  const { count } = pdf.bufferedPageRange();
  const [first = '', ...rest] = sheet.wrap(title, sheet.width - 90, FOOTER);
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    sheet.y = pdf.page.height - MARGIN;
    sheet.put(rest.length > 0 ? `${first.trimEnd()}…` : first, MARGIN, FOOTER);
    const number = `Page ${page + 1} of ${count}`;
    sheet.put(number, MARGIN + sheet.width - pdf.widthOfString(number), FOOTER);
    sheet.y += 10;
    if (sheet.replaced) sheet.put(CODE_POINTS, MARGIN, FOOTER);
    if (simulated) markSimulated(sheet);
    await nextTurn();
  }
}

export async function renderPdf(printout: Printout): Promise<Buffer> {
  const { title, paper, createdAt, blocks } = printout;
  const info = { Title: title, Creator: 'GenDeck', CreationDate: createdAt };
  const pdf = new PDFDocument({ size: paper, margin: 0, bufferPages: true, lang: 'en', displayTitle: true, info });
  for (const [name, file] of Object.entries(fonts().files)) pdf.registerFont(name, file);
  const sheet = new Sheet(pdf);
  for (const block of blocks) await setBlock(sheet, block);
  await finishPages(sheet, printout);
  pdf.end();
  return buffer(pdf);
}
