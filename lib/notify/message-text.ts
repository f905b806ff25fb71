const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

/** Without line breaks, which would start a new header, or marks that turn the text after them around. */
export const oneLine = (text: string) =>
  text
    .replace(/[\u202A-\u202E\u2066-\u2069]/g, '')
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
    .trim();

/** As many whole characters as fit, where `sizeOf` counts in the limit's unit. */
function fitting(characters: string[], limit: number, sizeOf: (text: string) => number) {
  let size = 0;
  return characters.filter((character) => (size += sizeOf(character)) <= limit);
}

const charactersOf = (text: string) => Array.from(graphemes.segment(text), ({ segment }) => segment);
const lengthOf = (text: string) => text.length;

export function cut(text: string, limit: number, sizeOf = lengthOf): string {
  if (sizeOf(text) <= limit) return text;
  const kept = fitting(charactersOf(text), limit - sizeOf('…'), sizeOf).join('');
  return `${kept.trimEnd()}…`;
}

/** Cuts from the middle, since names of one family differ at their end: "… generator 1", "… generator 2". */
export function shortName(name: string, limit: number): string {
  const text = oneLine(name);
  if (text.length <= limit) return text;
  const end = fitting(charactersOf(text).reverse(), Math.floor(limit / 3), lengthOf)
    .reverse()
    .join('');
  return cut(text, limit - end.length) + end.trimStart();
}

/** "2026-03-08 14:05:09 EST". Many zones have no such letters, and get "GMT+2". */
export function localTime(at: string | number | Date, timeZone: string): string {
  const parts = new Intl.DateTimeFormat('en-US', {
    ...{ timeZone, year: 'numeric', month: '2-digit', day: '2-digit' },
    ...{ hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23', timeZoneName: 'short' },
  }).formatToParts(new Date(at));
  const part = (type: Intl.DateTimeFormatPartTypes) => parts.find((each) => each.type === type)?.value;
  const date = `${part('year')}-${part('month')}-${part('day')}`;
  return `${date} ${part('hour')}:${part('minute')}:${part('second')} ${part('timeZoneName')}`;
}

/** The two largest units: "45 s", "3 min 20 s", "2 h 5 min", "3 d 4 h". */
export function duration(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const units = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ] as const;
  const first = units.findIndex(([count]) => count > 0);
  if (first < 0) return '0 s';
  const shown = units.slice(first, first + 2).filter(([count]) => count > 0);
  return shown.map((unit) => unit.join(' ')).join(' ');
}
