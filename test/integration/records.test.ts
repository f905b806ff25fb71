// From a controller's registers to the history and alarm routes, through the whole server.
import { expect, onTestFinished, test } from 'vitest';
import { startTestApp } from '../support/app';
import { eventually } from '../support/records';
import { smartGenUnit, startStandIn } from '../support/stand-in';

test('a shutdown is one alarm through silence and a restart, and its trend shows the gaps', async () => {
  const unit = smartGenUnit('hgm8151', { holding: { 0: 0b11, 1: 0b10 } });
  const standIn = await startStandIn({ 1: unit });
  onTestFinished(() => standIn.close());
  const app = await startTestApp();
  onTestFinished(() => app.stop());

  const site = await app.ok('POST', '/sites', { name: 'Plant', timeZone: 'UTC' });
  const fields = { name: 'Generator', model: 'hgm8151', link: standIn.link, pollIntervalMs: 100, timeoutMs: 500 };
  const { id } = await app.ok('POST', '/devices', { siteId: site.id, ...fields });
  const alarms = async () => (await app.ok('GET', `/alarms?deviceId=${id}`)).items;
  await eventually(async () => expect(await alarms()).toMatchObject([{ severity: 'shutdown', active: true }]));
  const [alarm] = await alarms();

  const from = alarm.raisedAt;
  const trendEndsWith = (...values) =>
    eventually(async () => {
      const { series } = await app.ok('GET', `/devices/${id}/history?point=${alarm.point}&from=${from}`);
      const steps = series[0].samples.map(({ min }) => min).filter((min, index, all) => min !== all[index - 1]);
      expect(steps.slice(-values.length)).toEqual(values);
    });
  unit.silent = true;
  await trendEndsWith(1, null);
  await app.restart();
  unit.silent = false;
  await trendEndsWith(1, null, 1);
  expect(await alarms()).toEqual([alarm]);

  const acknowledge = `/alarms/${alarm.id}/acknowledge`;
  expect((await (await app.signIn('viewer')).api('POST', acknowledge)).status).toBe(403);
  expect(await app.ok('POST', acknowledge, { note: 'On my way' })).toMatchObject({ note: 'On my way' });

  await app.ok('DELETE', `/devices/${id}`);
  await eventually(async () => expect(await alarms()).toMatchObject([{ clearReason: 'deviceRemoved' }]));
});
