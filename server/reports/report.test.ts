import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { testWith } from '@/test/interop/tools';
import { table } from './blocks';
import { printable } from './fonts';
import { rangeOf } from './incident-sections';
import { endOf, monthAt, startOf } from './months';
import { renderPdf } from './pdf';

test("a month runs by the site's clock, across a change of daylight saving and of year", () => {
  const boundsOf = (month, zone) => [startOf(month, zone), endOf(month, zone)].map((at) => new Date(at).toISOString());
  expect(boundsOf('2026-03', 'America/New_York')).toEqual(['2026-03-01T05:00:00.000Z', '2026-04-01T04:00:00.000Z']);
  expect(boundsOf('2026-12', 'Pacific/Auckland')).toEqual(['2026-11-30T11:00:00.000Z', '2026-12-31T11:00:00.000Z']);
  expect(monthAt(Date.parse('2026-12-31T11:00:00Z'), 'Pacific/Auckland')).toBe('2027-01');
  // Its clocks went from midnight straight to one.
  expect(boundsOf('2023-10', 'America/Asuncion')[0]).toBe('2023-10-01T04:00:00.000Z');
});

test.each([
  [8.9, 10.1, '8–11 s'],
  [0, 2, '0–2 s'],
  [59.5, 61, '59 s to\n1 min 1 s'],
  [3599.2, 3601, '59 min 59 s to\n1 h 1 min'],
  [12, null, 'At least 12 s'],
  [0, null, 'Unknown'],
])('%d to %s seconds reads "%s"', (min, max, words) => {
  expect(rangeOf({ min, max })).toBe(words);
});

test('what cannot be printed faithfully is written as its code point', () => {
  expect(printable('Łódź Αθήνα Київ Đà Nẵng 5 °C')).toEqual({ text: 'Łódź Αθήνα Київ Đà Nẵng 5 °C', replaced: false });
  expect(printable('発 א\u202E🏥')).toEqual({ text: '[U+767A] [U+05D0][U+202E][U+1F3E5]', replaced: true });
});

testWith('pdftotext')('a row that is taller than a page loses no word', async () => {
  const words = Array.from({ length: 1500 }, (_, index) => `λόγος${index}`);
  const blocks = [table({ Name: 1, Note: 2 }, [[`${'Ж'.repeat(200)}発`, words.join(' ')]])];
  const pdf = await renderPdf({ title: 'Report', simulated: true, paper: 'A4', createdAt: new Date(), blocks });
  const { stdout } = spawnSync('pdftotext', ['-raw', '-', '-'], { input: pdf, encoding: 'utf8' });
  expect(stdout.match(/λόγος\d+/g)).toEqual(words);
  expect(stdout.match(/Ж/g)).toHaveLength(200);
  expect(stdout).toContain('Unicode code point');
  const pages = stdout.split('\f').slice(0, -1);
  expect(pages.length).toBeGreaterThan(2);
  pages.forEach((page, index) => {
    expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
    expect(page.replace(/\s/g, '')).toMatch(/^NameNote.*SIMULATED/);
  });
});
