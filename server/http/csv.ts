import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/** What a spreadsheet would run as a formula. Numbers are not text, so a negative one is left alone. */
const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;

export const csvLines = (rows: Cell[][]) =>
  rows.length > 0 ? `${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n` : '';

/** Headers that make a browser save the answer. `fileName` may hold anything that a user typed. */
export function downloadHeaders(fileName: string, contentType: string) {
  const safe = fileName.replace(/[^\p{L}\p{N}._-]+/gu, '-');
  const names = `filename="${safe.replace(/[^\w.-]/gu, '_')}"; filename*=UTF-8''${encodeURIComponent(safe)}`;
  return { 'content-type': contentType, 'content-disposition': `attachment; ${names}` };
}

/** Streams a table, asking for the next batch of rows only when the client has taken the last. */
export function csvResponse(fileName: string, header: string[], batches: AsyncIterable<Cell[][]> | Iterable<Cell[][]>) {
  async function* chunks() {
    // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    yield `\uFEFF${csvLines([header])}`;
    for await (const rows of batches) yield csvLines(rows);
  }
  const source = chunks();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
    cancel: async () => void (await source.return()),
  });
  return new Response(body, { headers: downloadHeaders(fileName, 'text/csv; charset=utf-8') });
}
