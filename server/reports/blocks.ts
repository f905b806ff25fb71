// What a report is made of. The sections word it in these, and pdf.ts sets them on pages.

export type Cell = string | { strong: string };

export interface Column {
  title?: string;
  /** Against the other columns' widths. */
  share: number;
}

export type Block =
  | { kind: 'title' | 'section' | 'record' | 'text' | 'remark'; text: string }
  | { kind: 'table'; columns: Column[]; rows: Cell[][] }
  | { kind: 'signature'; labels: string[] };

export const section = (text: string): Block => ({ kind: 'section', text });
export const text = (words: string): Block => ({ kind: 'text', text: words });
export const remark = (words: string): Block => ({ kind: 'remark', text: words });

/** `shares` gives each column's title and width. With no rows, `empty` stands in its place. */
export function table(shares: Record<string, number>, rows: Cell[][], empty = 'None recorded.'): Block {
  const columns = Object.entries(shares).map(([title, share]) => ({ title, share }));
  return rows.length > 0 ? { kind: 'table', columns, rows } : text(empty);
}

/** Labels and values, two pairs to a line. */
export function pairs(list: { label: string; text: string }[]): Block {
  const cells = list.map(({ label, text: value }) => [{ strong: label }, value]);
  const rows = cells.flatMap((pair, index) => (index % 2 === 0 ? [[...pair, ...(cells[index + 1] ?? [])]] : []));
  return { kind: 'table', columns: [2, 3, 2, 3].map((share) => ({ share })), rows };
}
