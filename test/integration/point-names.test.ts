import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startControlBench } from '../support/control';
import { smartGenUnit } from '../support/stand-in';

let bench;
beforeAll(async () => void (bench = await startControlBench()));
afterAll(() => bench.stop());

test('a named input goes by its name in readings and alarms, under the same key', async () => {
  const { id, unit } = await bench.addDevice('hgm8151', smartGenUnit('hgm8151'), { pollIntervalMs: 100 });
  const shutdownOfInput3 = async () =>
    (await bench.ok('GET', `/devices/${id}`)).points.find(({ source }) => source?.address === 8 && source.bit === 2);
  const before = await shutdownOfInput3();
  await bench.ok('PATCH', `/devices/${id}`, { pointNames: { input3: 'Day tank leak $&' } });
  const label = before.label.replace('Input 3', () => 'Day tank leak $&');
  expect(label).not.toBe(before.label);
  expect(await shutdownOfInput3()).toMatchObject({ key: before.key, label });

  unit.holding[8] = 0b100;
  const find = async () =>
    (await bench.ok('GET', `/alarms?deviceId=${id}`)).items.find(({ point }) => point === before.key);
  expect((await eventually(find)).label).toBe(label);
});

test('a name for something that the model lacks is refused, and a change of model drops the names', async () => {
  const { id } = await bench.addDevice('hgm8151', smartGenUnit('hgm8151'), { pointNames: { input1: 'Door' } });
  const { status, body } = await bench.api('PATCH', `/devices/${id}`, { pointNames: { input99: 'Door' } });
  expect([status, body.error.field]).toEqual([400, 'pointNames.input99']);
  expect((await bench.ok('PATCH', `/devices/${id}`, { model: 'ats-245-dc' })).pointNames).toEqual({});
});
