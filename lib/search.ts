/** Whether every word of a search is in one of the texts. */
export function matchesSearch(search: string, ...texts: string[]): boolean {
  const fold = (text: string) => text.toLowerCase().replaceAll('–', '-');
  const haystack = fold(texts.join(' '));
  return fold(search)
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}
