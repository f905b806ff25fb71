// A loader that makes each source file import the areas of strings that it names, so that the bundler ships strings
// with the code that shows them and a page loads no others.
import { existsSync } from 'node:fs';

const NAMESPACE = /useTranslations\(\s*'(\w+)|useMessages\(\)\.(\w+)/g;
/** Without a namespace, each key starts with its area. */
const WHOLE_KEY = /['`](\w+)\./g;

const isArea = (name) => existsSync(new URL(`../../lib/messages/en/${name}.json`, import.meta.url));

export function areasOf(source) {
  const matches = [...source.matchAll(NAMESPACE)];
  if (source.includes('useTranslations()')) matches.push(...source.matchAll(WHOLE_KEY));
  return [...new Set(matches.map((match) => match[1] ?? match[2]))].filter(isArea);
}

export default function attach(source) {
  const lines = areasOf(source).map(
    (area) => `import $${area} from '@/lib/messages/en/${area}.json'; $loaded.${area} = $${area};`,
  );
  // At the end, so that 'use client' stays first and line numbers stay true.
  return [source, `import { loaded as $loaded } from '@/lib/messages/loaded';`, ...lines].join('\n');
}
