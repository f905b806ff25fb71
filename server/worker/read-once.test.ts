import dns from 'node:dns';
import { expect, onTestFinished, test, vi } from 'vitest';
import { kutaiUnit, smartGenUnit } from '@/test/support/stand-in';
import { eventually, startBench } from '@/test/support/stand-in-worker';

vi.setConfig({ testTimeout: 30_000 });

async function setUp() {
  const unit = kutaiUnit('ATS-245-DC', { input: { 0: 2206 } });
  const bench = await startBench({ 1: unit });
  const input = { model: 'ats-245-dc', link: bench.standIn.link, unitId: 1, timeoutMs: 4000, options: {} };
  return { ...bench, unit, tryIt: (changes = {}) => bench.worker.testConnection({ ...input, ...changes }) };
}

test('gives live values, writes nothing and hangs up', async () => {
  const { unit, standIn, tryIt } = await setUp();
  const { state, identity, problem } = await tryIt();
  expect([problem, identity.productName, unit.writes]).toEqual([null, 'ATS-245-DC', []]);
  expect(state.points.find(({ key }) => key === 'utility.voltageL1L2').value).toBe(220.6);
  await eventually(() => expect(standIn.sockets.size).toBe(0));
});

test('shares the connection of a device on the link', async () => {
  const { standIn, watch, tryIt, morePolls } = await setUp();
  await watch('ats-245-dc').becomes('online');
  expect((await tryIt()).problem).toBeNull();
  await morePolls(2);
  expect(standIn.connections).toBe(1);
});

const ignoring = (unit) => Object.assign(unit, { ignoresUnknownFunctions: true });

test.each([
  ['connection_refused', 'refused', ({ standIn }) => standIn.close()],
  ['wrong_unit', 'unit 1 gave no answer', ({ standIn }) => delete standIn.units[1]],
  ['wrong_unit', '0x0A', ({ unit }) => (unit.refuse = () => 0x0a)],
  ['wrong_unit', '0x0B', ({ unit }) => (unit.refuse = () => 0x0b)],
  ['controller_lost', '0x51', ({ unit }) => (unit.refuse = () => 0x51)],
  ['wrong_model', 'AMF-10', ({ standIn }) => (standIn.units[1] = kutaiUnit('AMF-10'))],
  ['wrong_model', 'HGM8151', ({ standIn }) => (standIn.units[1] = ignoring(smartGenUnit('hgm8151')))],
  ['not_modbus', 'not Modbus', ({ standIn }) => (standIn.deliver = (_, socket) => socket.end('HTTP/1.1 400 Bad\r\n'))],
  ['connection_closed', 'other Modbus clients', ({ standIn }) => (standIn.deliver = (_, socket) => socket.end())],
])('tells %s apart (%s)', async (code, words, arrange) => {
  const bench = await setUp();
  await arrange(bench);
  expect(await bench.tryIt({ timeoutMs: 300 })).toMatchObject({
    state: null,
    problem: { code, message: expect.stringContaining(words) },
  });
});

test.each([
  ['unknown', (_host, _options, done) => setImmediate(done, Object.assign(new Error(), { code: 'ENOTFOUND' }))],
  ['never resolved', () => {}],
])('a host name that is %s is host_not_found', async (_, resolver) => {
  const { standIn, tryIt } = await setUp();
  const spy = vi.spyOn(dns, 'lookup').mockImplementation(resolver);
  onTestFinished(() => spy.mockRestore());
  const { problem } = await tryIt({ link: { ...standIn.link, host: 'localhost' }, timeoutMs: 50 });
  expect(problem.code).toBe('host_not_found');
});

test('gives up when the wire stays busy', async () => {
  const { worker, watch, tryIt } = await setUp();
  await watch('ats-245-dc', { pollIntervalMs: 3_600_000 }).becomes('online');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const { problem } = await worker.takeTurn('device', 1000, () => {
    const testing = tryIt();
    vi.advanceTimersByTime(23_000);
    return testing;
  });
  expect(problem.code).toBe('too_slow');
});
