import type { ImportQuestion } from '../api/import';
import { GenDeckError } from '../errors';
import { MAX_FILE_MB, MAX_ROWS, MAX_TITLE_ROWS } from './limits';

/** A `fault` says why a cell that a spreadsheet shows cannot be trusted as text. */
export type Cell = string | { fault: string };

/** Only filled cells, by column from 0, so that a stray cell far to the right costs nothing. */
export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  cells: Map<number, Cell>;
}

export const unreadable = (message: string, cause?: unknown) => new GenDeckError('unreadable_file', message, { cause });

export const tooManyRows = () =>
  new GenDeckError('too_many_rows', `The file has more than ${MAX_ROWS.toLocaleString('en')} rows. Split it.`, {
    status: 413,
  });

export const unpacksTooLarge = () =>
  new GenDeckError(
    'body_too_large',
    `The workbook is too large: it unpacks to more than ${MAX_FILE_MB} MB. Save only the devices, as CSV or in a new workbook.`,
    { status: 413 },
  );

export class AmbiguousFile extends GenDeckError {
  readonly question: ImportQuestion;

  constructor(message: string, question: ImportQuestion) {
    super(`ambiguous_${question.parameter}`, message, { field: question.parameter });
    this.question = question;
  }
}

/** Stops a reader early. The exact count comes later, when the header is known. */
export function addRow(rows: Row[], row: Row): void {
  if (row.cells.size > 0 && rows.push(row) > MAX_ROWS + MAX_TITLE_ROWS) throw tooManyRows();
}
