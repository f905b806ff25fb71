import { expect, onTestFinished, test, vi } from 'vitest';
import { kutaiUnit, startStandIn } from '@/test/support/stand-in';
import { modelsCommand } from './models';
import { readCommand } from './read';

async function outputOf(command) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await command();
    return log.mock.calls.join('\n');
  } finally {
    log.mockRestore();
  }
}

async function setUp() {
  const unit = kutaiUnit('ATS-245-DC', { input: { 0: 2200 }, discrete: { 1: 1 }, coil: { 1: 1 }, holding: { 3: 9 } });
  const standIn = await startStandIn({ 7: unit });
  onTestFinished(() => standIn.close());
  const read = (options = {}) => outputOf(() => readCommand('ats-245-dc', standIn.url, { unit: '7', ...options }));
  return { unit, read };
}

test('read --json prints every point that models --json lists, and writes nothing', async () => {
  const { unit, read } = await setUp();
  const state = JSON.parse(await read({ json: true }));
  const models = JSON.parse(await outputOf(() => modelsCommand({ json: true })));
  expect(state.points).toMatchObject(models.find(({ id }) => id === 'ats-245-dc').points);
  expect(state.points.find(({ key }) => key === 'settings.returnDelay')).toMatchObject({ value: 9, unit: 's' });
  expect([state.mode, unit.writes]).toEqual(['auto', []]);
});

test('as text, values have their units, and a refused one has no number', async () => {
  const { unit, read } = await setUp();
  expect(await read()).toMatch(/L1–L2 +220\.0 V/);
  unit.refuse = ({ code }) => (code === 4 ? 2 : undefined);
  expect(await read()).toMatch(/L1–L2 +\(fault\)/);
  expect(await outputOf(() => modelsCommand({}))).toMatch(/^hgm8151 +SmartGen HGM8151 +\d+$/m);
});

test.each([
  [{ unit: '100' }, '--unit must be a whole number from 0 to 99, not "100".'],
  [{ unit: '' }, '--unit must be a whole number'],
  [{ timeout: '1.5' }, '--timeout must be a whole number from 50 to 30000'],
  [{ unit: '1', timeout: '50' }, 'unit 1 gave no answer within 50 ms'],
])('read with %j says what is wrong', async (options, message) => {
  const { read } = await setUp();
  await expect(read(options)).rejects.toThrow(message);
});
