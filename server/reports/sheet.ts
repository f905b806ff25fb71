// Sets text line by line, so that a row of any height can run over pages and nothing is ever cut off.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Cell, Column } from './blocks';
import { printable } from './fonts';

export const MARGIN = 44;
export const INK = '#151a21';
export const MUTED = '#545e6c';
const RULE = '#c5cad2';
const FOOTER_HEIGHT = 16;
const PADDING = 3;
const CELL_SIZE = 8;
const LEADING = 1.3;
/** A row of up to this many lines is not split between pages. */
const UNSPLIT_LINES = 8;

export interface Style {
  size: number;
  bold?: boolean;
  colour?: string;
}

export class Sheet {
  /** Whether any character had to be written as its code point. */
  replaced = false;
  y = MARGIN;
  readonly width: number;

  constructor(readonly pdf: PDFKit.PDFDocument) {
    this.width = pdf.page.width - 2 * MARGIN;
  }

  use({ size, bold, colour = INK }: Style) {
    return this.pdf
      .font(bold ? 'bold' : 'regular')
      .fontSize(size)
      .fillColor(colour);
  }

  /** Breaks at spaces, and within a word only if it is wider than a line. */
  wrap(words: string, width: number, style: Style): string[] {
    const { text, replaced } = printable(words);
    this.replaced ||= replaced;
    const pdf = this.use(style);
    return text.split('\n').flatMap((paragraph) => {
      const lines = [''];
      let used = 0;
      const pieces = paragraph
        .split(/(?<= )/)
        .flatMap((word) =>
          pdf.widthOfString(word.trimEnd()) > width ? (word.match(/\[U\+\w+\]|[^]\p{M}*/gu) ?? []) : word,
        );
      for (const piece of pieces) {
        if (used > 0 && used + pdf.widthOfString(piece.trimEnd()) > width) {
          lines.push('');
          used = 0;
        }
        lines[lines.length - 1] += piece;
        used += pdf.widthOfString(piece);
      }
      return lines;
    });
  }

  /** Starts a page unless so much room is left, and says whether it did. */
  async makeRoom(height: number): Promise<boolean> {
    if (this.y + height <= this.pdf.page.height - MARGIN - FOOTER_HEIGHT) return false;
    // Polls and commands must not wait for a long report.
    await nextTurn();
    this.pdf.addPage();
    this.y = MARGIN;
    return true;
  }

  rule(colour = RULE, x = MARGIN, width = this.width) {
    this.pdf
      .moveTo(x, this.y)
      .lineTo(x + width, this.y)
      .lineWidth(0.5)
      .stroke(colour);
  }

  put(line: string, x: number, style: Style) {
    this.use(style).text(line, x, this.y, { lineBreak: false });
  }

  async write(words: string, style: Style) {
    for (const line of this.wrap(words, this.width, style)) {
      await this.makeRoom(style.size * LEADING);
      this.put(line, MARGIN, style);
      this.y += style.size * LEADING;
    }
  }

  async table(columns: Column[], rows: Cell[][]) {
    const lineHeight = CELL_SIZE * LEADING;
    const total = columns.reduce((sum, { share }) => sum + share, 0);
    const edgeOf = (index: number) =>
      MARGIN + (this.width * columns.slice(0, index).reduce((sum, { share }) => sum + share, 0)) / total;

    const setRow = async (cells: Cell[], colour: string, onNewPage?: () => Promise<void>) => {
      const wrapped = cells.map((cell, index) => {
        const style = { size: CELL_SIZE, bold: typeof cell !== 'string', colour };
        const width = edgeOf(index + 1) - edgeOf(index) - 2 * PADDING;
        return {
          x: edgeOf(index),
          style,
          lines: this.wrap(typeof cell === 'string' ? cell : cell.strong, width, style),
        };
      });
      const count = Math.max(...wrapped.map(({ lines }) => lines.length));
      if (await this.makeRoom(Math.min(count, UNSPLIT_LINES) * lineHeight + 2 * PADDING)) await onNewPage?.();
      this.y += PADDING;
      for (let line = 0; line < count; line++) {
        if (await this.makeRoom(lineHeight)) await onNewPage?.();
        for (const { x, style, lines } of wrapped) this.put(lines[line] ?? '', x, style);
        this.y += lineHeight;
      }
      this.y += PADDING - 1;
      this.rule(colour === MUTED ? MUTED : RULE);
    };

    const titles = columns.flatMap(({ title }) => (title === undefined ? [] : { strong: title }));
    const setTitles = async () => (titles.length > 0 ? setRow(titles, MUTED) : undefined);
    await this.makeRoom(5 * lineHeight);
    await setTitles();
    for (const row of rows) await setRow(row, INK, setTitles);
  }
}
