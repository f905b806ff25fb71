import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const steps: (() => unknown)[] = [];

export const atEnd = (step: () => unknown) => void steps.push(step);

let cleaning = Promise.resolve();

/** Undoes all that has been started, latest first. */
export const cleanUp = () =>
  (cleaning = cleaning.then(async () => {
    for (let step = steps.pop(); step; step = steps.pop()) await Promise.resolve().then(step).catch(console.error);
  }));

export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'gendeck-bench-'));
  atEnd(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
