import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MODELS } from '@/lib/profiles';
import { modelPages } from './pages';

const pages = modelPages();

test('docs/models is up to date', () => {
  const onDisk = (name) => readFileSync(`docs/models/${name}`, 'utf8').replaceAll('\r\n', '\n');
  const advice = 'Run "npm run docs:models"';
  expect(readdirSync('docs/models').sort(), advice).toEqual([...pages.keys()].sort());
  expect(
    [...pages.keys()].filter((name) => onDisk(name) !== pages.get(name)),
    advice,
  ).toEqual([]);
});

test.each(MODELS)('the page of $id names every point and command', (model) => {
  const { points, commands } = model.profile();
  const names = [...points.map(({ key }) => key), ...commands.map(({ name }) => name)];
  const page = pages.get(`${model.id}.md`);
  expect(names.filter((name) => !page.includes(`| \`${name}\` |`))).toEqual([]);
  expect(page).toContain('Untested on hardware');
  expect(page).not.toMatch(/\bundefined\b|\[object|NaN/);
});
