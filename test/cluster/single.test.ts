import { expect, onTestFinished, test } from 'vitest';
import { connectDb } from '@/server/db/client';
import { withConnection } from '@/server/db/connection';
import { obedientSwitch } from '../support/control';
import { numbersFrom, startCountingPlant } from '../support/counting-plant';
import { startStandIn } from '../support/stand-in';
import { eventually, processesOn } from './processes';
import { hasServices, startServices } from './services';

test.runIf(hasServices)(
  'one process polls through a restart of its database, and still keeps others off it',
  async () => {
    const services = await startServices();
    const processes = processesOn(services.env);
    const unit = obedientSwitch();
    const standIn = await startStandIn({ 1: unit });
    onTestFinished(async () => {
      await processes.stop();
      await Promise.all([services.stop(), standIn.close()]);
    });
    const first = await processes.start();
    const site = await first.ok('POST', '/sites', { name: 'Plant room', timeZone: 'UTC' });
    const device = { siteId: site.id, name: 'Switch', model: 'ats-245-dc', link: standIn.link, pollIntervalMs: 100 };
    await first.ok('POST', '/devices', device);

    await services.postgres.stop();
    unit.requests.length = 0;
    await eventually(() => expect(unit.requests.length).toBeGreaterThan(40));
    await services.postgres.start();
    await eventually(() => first.ok('GET', '/sites'));
    // It takes its lock again on a timer of its own, and a process that came sooner would oust it.
    const held = `SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE locktype = 'advisory' AND granted AND state = 'idle'`;
    await withConnection(services.env.DATABASE_URL, (client) =>
      eventually(async () => expect((await client.query(held)).rowCount).toBe(1)),
    );

    const [second, worker] = await Promise.all([processes.run().ended, processes.run(['--role', 'worker']).ended]);
    expect([second.code, worker.code, first.child.exitCode]).toEqual([1, 1, null]);
    expect(second.stderr).toMatch(/^gendeck: Another GenDeck is running on this database\..*\n$/);
    expect(worker.stderr).toMatch(/^gendeck: A GenDeck without --role is running on this database\..*\n$/);
  },
);

test.runIf(hasServices)('what waits in the spool is stored after a change of role', async () => {
  const services = await startServices();
  const processes = processesOn(services.env);
  const db = connectDb(services.env.DATABASE_URL);
  onTestFinished(async () => {
    await Promise.all([processes.stop(), db.$disconnect()]);
    await services.stop();
  });
  const alone = ['--data-dir', processes.sharedDir];
  let running = await processes.start(alone);
  const plant = await startCountingPlant(running.ok);
  const overspeeds = () => db.alarm.findMany({ where: { point: 'shutdown.overspeed' } });

  /** Gives a time between the two processes. */
  async function changeTo(flags, isOverspeed) {
    await services.postgres.stop();
    const firstPoll = plant.polledAtMs.length;
    plant.setOverspeed(isOverspeed);
    await plant.morePolls(10);
    await eventually(() => expect(processes.spooledBy().join()).toMatch(/alarms.*readings/));
    const lastPoll = plant.polledAtMs.length - 1;
    running.child.kill('SIGTERM');
    await running.ended;
    const stoppedAt = new Date();
    await services.postgres.start();
    running = await processes.start(flags);
    await eventually(() => expect(processes.spooledBy()).toEqual([]));
    await plant.morePolls(3);
    expect(await plant.storedPolls(db)).toEqual(expect.arrayContaining(numbersFrom(firstPoll, lastPoll)));
    return stoppedAt;
  }

  const toWorkerAt = await changeTo(['--role', 'worker'], true);
  expect((await overspeeds()).map(({ raisedAt, clearedAt }) => [raisedAt < toWorkerAt, clearedAt])).toEqual([
    [true, null],
  ]);
  const toAloneAt = await changeTo(alone, false);
  expect((await overspeeds()).map(({ clearedAt }) => clearedAt && clearedAt < toAloneAt)).toEqual([true]);
});
