import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { modelPages } from './pages';

const FOLDER = 'docs/models';

const pages = modelPages();
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [name, text] of pages) writeFileSync(join(FOLDER, name), text);
console.log(`Wrote ${pages.size} pages to ${FOLDER}.`);
