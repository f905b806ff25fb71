import { rmSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished } from 'vitest';
import { testWith } from '@/test/interop/tools';
import { plugIn, scratchPath, serialLink } from '@/test/support/serial-port';
import { smartGenUnit, startStandIn } from '@/test/support/stand-in';
import { Wires } from './wires';

const readOn = (wire) =>
  wire.poll((ask) =>
    ask(4000, (connection) =>
      connection.read({ unitId: 1, timeoutMs: 4000 }, { table: 'holding', address: 0, count: 1 }),
    ),
  );
const read = async (lease) => readOn(await lease.wire());

async function busThatAnswers(value) {
  const standIn = await startStandIn({ 1: smartGenUnit('hgm8151', { holding: { 0: value } }) }, 'rtu-over-tcp');
  onTestFinished(() => standIn.close());
  return standIn;
}

function leaseTwoNames() {
  const wires = new Wires();
  onTestFinished(() => wires.close());
  const path = scratchPath();
  const alias = `${path}-alias`;
  symlinkSync(path, alias);
  return { path, alias, byPath: wires.lease(serialLink(path)), byAlias: wires.lease(serialLink(alias)) };
}

describe('two names of one serial port', { timeout: 30_000 }, () => {
  testWith('socat')('share it, although it appeared between the look at one name and the opening', async () => {
    const { path, byPath, byAlias } = leaseTwoNames();
    const wireToNowhere = await byAlias.wire();
    await plugIn(path, await busThatAnswers(1));
    expect(await readOn(wireToNowhere)).toEqual([1]);

    expect([await read(byAlias), await read(byPath)]).toEqual([[1], [1]]);
    expect(await byAlias.wire()).toBe(await byPath.wire());
  });

  testWith('socat')('part when one has come to mean another port, although the other opened theirs again', async () => {
    const { path, alias, byPath, byAlias } = leaseTwoNames();
    await plugIn(path, await busThatAnswers(1));
    expect([await read(byAlias), await read(byPath)]).toEqual([[1], [1]]);

    await plugIn(`${path}-other`, await busThatAnswers(2));
    rmSync(alias);
    symlinkSync(`${path}-other`, alias);
    await (await byPath.wire()).poll((ask) => ask(4000, async (connection) => connection.close()));

    expect([await read(byPath), await read(byAlias)]).toEqual([[1], [2]]);
  });
});
