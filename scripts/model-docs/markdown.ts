/** Text that must stay text inside a table cell. */
export const escaped = (text: string) => text.replace(/[\\|<*_]/g, '\\$&');

export const code = (text: string) => `\`${text}\``;

export const list = (items: readonly string[]) => items.map((item) => `- ${item}`).join('\n');

/** A column that is empty in every row is left out, and so is a table with no rows. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const line = (cells: readonly string[]) =>
    `| ${cells.filter((_, column) => rows.some((row) => row[column])).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export const blocks = (...parts: string[]) => parts.filter(Boolean).join('\n\n');

/** Nothing, if there is nothing under the heading. */
export const section = (heading: string, ...parts: string[]) => (parts.some(Boolean) ? blocks(heading, ...parts) : '');
