import { expect, onTestFinished, test, vi } from 'vitest';
import { kutaiUnit, smartGenUnit, startStandIn } from '@/test/support/stand-in';
import { probeCommand } from './probe';

vi.setConfig({ testTimeout: 30_000 });

async function setUp(framing = 'tcp') {
  const shy = Object.assign(smartGenUnit('hat820'), { ignoresUnknownFunctions: true });
  const units = {
    1: kutaiUnit('ATS-245-DC'),
    2: smartGenUnit('hgm8151'),
    3: smartGenUnit('hgm7100n'),
    5: shy,
    6: kutaiUnit('XYZ-1'),
  };
  const standIn = await startStandIn(units, framing);
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => (vi.restoreAllMocks(), standIn.close()));
  const run = (options, signal = new AbortController().signal) =>
    probeCommand(standIn.url, { timeout: '300', ...options }, signal);
  return { units, standIn, run, output: () => printed.mock.lastCall[0] };
}

test.each(['tcp', 'rtu-over-tcp'])('a scan over %s names each unit, and writes nothing', async (framing) => {
  const { units, run, output } = await setUp(framing);
  await run({ scan: '1-6', json: true });
  const found = JSON.parse(output()).found.map(({ unitId, model, problem }) => `${unitId} ${model ?? problem.code}`);
  expect(found).toEqual(['1 ats-245-dc', '2 hgm8151', '3 hgm7100n', '5 hat820', '6 unknown_model']);
  expect(Object.values(units).flatMap(({ writes }) => writes)).toEqual([]);
});

test('a cancelled scan stops asking, and prints what it had found', async () => {
  const { units, run, output } = await setUp();
  const cancelling = new AbortController();
  units[2].refuse = () => cancelling.abort();
  await expect(run({ scan: true }, cancelling.signal)).rejects.toThrow('Cancelled after 1 of 32');
  expect([output(), units[3].requests]).toEqual([expect.stringContaining('ats-245-dc'), []]);
});

test.each([
  [{ unit: '4' }, 'No unit answered'],
  [{ scan: '9-2' }, 'rising range'],
  [{ scan: '1-300' }, 'from 0 to 255'],
  [{ scan: true, unit: '1' }, 'not both'],
])('%j fails with its cause', async (options, cause) => {
  await expect((await setUp()).run(options)).rejects.toThrow(cause);
});
