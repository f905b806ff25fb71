import { expect, test } from 'vitest';
import { csvLines, csvResponse, downloadHeaders } from './csv';

test.each(['=1+1', '+1', '-1', '@A1', ' =1', '\t1', '=1\n2'])('the text %j is not left as a formula', (text) => {
  expect(csvLines([[text]])).toBe(`"'${text}"\r\n`);
});

test('numbers stay numbers, and a missing value is empty, not 0', () => {
  expect(csvLines([[-10.5, 0, null, 'a,"b"']])).toBe('-10.5,0,,"a,""b"""\r\n');
});

test('a file name cannot break out of its header', () => {
  expect(downloadHeaders('Süd"\r\n/x.csv', 'text/csv')['content-disposition']).toBe(
    `attachment; filename="S_d-x.csv"; filename*=UTF-8''S%C3%BCd-x.csv`,
  );
});

test('a table begins with a byte-order mark and its header, and skips empty batches', async () => {
  const response = csvResponse('a.csv', ['n'], [[[1], [2]], [], [[3]]]);
  expect(Buffer.from(await response.arrayBuffer()).toString()).toBe('\uFEFFn\r\n1\r\n2\r\n3\r\n');
});
