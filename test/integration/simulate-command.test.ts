import { expect, test } from 'vitest';
import { gendeck, read, simulate } from '../support/simulator-process';

test('it serves a bus, takes commands, outlives its input and stops on a signal', async () => {
  const { child, link, prints, ended } = await simulate('ats-245-dc,gcu-100,hgm8151@7', 'rtu-over-tcp://127.0.0.1:0');
  child.stdin.end('dance\n\nsilence 2\nfail 7\n');
  await prints(/fail: done on unit 7/);

  const utilityIsLive = async (model, unit) => (await read(model, link, '--unit', unit)).sources[0].live;
  await expect.poll(() => utilityIsLive('hgm8151', '7'), { timeout: 30_000 }).toBe(false);
  expect(await utilityIsLive('ats-245-dc', '1')).toBe(true);

  const silent = await gendeck('read', 'gcu-100', link, '--unit', '2', '--timeout', '300').ended;
  expect(silent.code).toBe(1);

  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ code: 0, stderr: expect.stringMatching(/^gendeck: "dance" is not .*\n$/) });
});

test('a taken port and a missing serial port each get one line', async () => {
  const { link, child, ended } = await simulate('ats-245-dc', 'tcp://127.0.0.1:0');
  for (const [where, stderr] of [
    [link, /^gendeck: Cannot listen on 127.0.0.1:\d+: the port is already in use.*\n$/],
    ['serial:///nonexistent/tty', /^gendeck: Cannot open \/nonexistent\/tty: .*\n$/],
  ]) {
    const refused = await gendeck('simulate', 'hgm8151', where).ended;
    expect(refused).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(stderr) });
  }
  child.kill('SIGINT');
  expect((await ended).code).toBe(0);
});
