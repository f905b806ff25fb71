import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const findRoot = (folder: string): string =>
  existsSync(join(folder, 'package.json')) || folder === dirname(folder) ? folder : findRoot(dirname(folder));

/** Where GenDeck's own files are, whether this runs from the source or from the bundle. */
export const packageRoot = findRoot(import.meta.dirname);
