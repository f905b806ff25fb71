import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

/** Scripts that run left to right. The font has Hebrew and Arabic too, but their words would print out of order. */
const LAID_OUT =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Common}\p{sc=Inherited}]/u;

function load() {
  const { resolve } = createRequire(import.meta.url);
  const read = (name: string) => readFileSync(resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));
  const files = { regular: read('DejaVuSansCondensed'), bold: read('DejaVuSansCondensed-Bold') };
  return { files, faces: Object.values(files).map((file) => create(file) as Font) };
}

let loaded: ReturnType<typeof load> | undefined;
export const fonts = () => (loaded ??= load());

/** Writes each character that cannot be printed faithfully as its code point: [U+767A]. */
export function printable(text: string): { text: string; replaced: boolean } {
  let replaced = false;
  const tidy = text.normalize('NFC').replace(/\r\n?/g, '\n').replaceAll('\t', ' ');
  const printed = tidy.replace(/[^\n -~]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const isDrawn = fonts().faces.every((face) => face.hasGlyphForCodePoint(code));
    if (isDrawn && LAID_OUT.test(character) && !/\p{C}/u.test(character)) return character;
    replaced = true;
    return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  });
  return { text: printed, replaced };
}
