/** Without what pasting leaves behind: invisible marks, odd spaces and line breaks. */
export const tidy = (text: string) =>
  text
    .replace(/[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');

/** Equal for two spellings of one name, such as a word processor makes. */
export const nameKey = (name: string) =>
  tidy(name)
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[‐‑–—]/g, '-');

/** Only letters and digits, so that "ATS 245 DC" is `ats-245-dc`. */
export const wordKey = (text: string) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const quoted = (text: string) => `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;

const ERROR_VALUE = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|#{2,})$/;
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

export const isErrorValue = (text: string) => ERROR_VALUE.test(text);

function needsGuard(text: string) {
  const bare = text.replace(/^'+/, '');
  return FORMULA.test(bare) || isErrorValue(bare);
}

/** An apostrophe keeps a spreadsheet from running text. Text that looks guarded gets one more, and so comes back whole. */
export const guard = (text: string) => (needsGuard(text) ? `'${text}` : text);

/** Also takes off `="007"`, by which other programs keep text as text. */
export const unguard = (text: string) =>
  text.startsWith("'") && needsGuard(text) ? text.slice(1) : text.replace(/^="([^"]*)"$/, '$1');

/** `a=1; b=2`. A semicolon in a value is doubled. */
export const pairsText = (pairs: Record<string, string>) =>
  Object.entries(pairs)
    .map(([key, value]) => `${key}=${value.replaceAll(';', ';;')}`)
    .sort()
    .join('; ');

/** Null unless every part has its own key and a value. */
export function readPairs(text: string): Record<string, string> | null {
  const pairs = new Map<string, string>();
  for (const part of text.match(/(?:;;|[^;])+/g) ?? []) {
    const [, key, value] = /^ ?([a-z\d][\w.-]*) ?= ?(.+)$/i.exec(part) ?? [];
    if (!key || !value || pairs.has(key)) return null;
    pairs.set(key, value.replaceAll(';;', ';').trim());
  }
  return Object.fromEntries(pairs);
}

/** Reads "502", "502.0" and "1,502". Null for anything else, out of range, or with two readings in range. */
export function readWholeNumber(text: string, min: number, max: number): number | null {
  const digits = text.normalize('NFKC').replace(/^['+]/, '');
  const plain = /^(\d+)(?:[.,]0+)?$/.exec(digits)?.[1];
  const grouped = /^([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:[.,]00?)?$/.exec(digits)?.[1]?.replace(/\D/g, '');
  const scientific = /^\d(\.\d+)?e\+?\d+$/i.test(digits) ? digits : undefined;
  const [reading = null, another] = [plain, grouped, scientific]
    .map(Number)
    .filter((value) => Number.isInteger(value) && value >= min && value <= max);
  return another === undefined ? reading : null;
}
