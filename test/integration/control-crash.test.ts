import { expect, onTestFinished, test } from 'vitest';
import { eventually, obedientSwitch } from '../support/control';
import { startProduct } from '../support/product';
import { startStandIn } from '../support/stand-in';

test(
  'SIGKILL just before a write and just after one leaves both on record, and neither is sent later',
  { timeout: 180_000 },
  async () => {
    const product = await startProduct({ admin: true });
    onTestFinished(() => product.stop());
    const site = await product.api('POST', '/sites', { name: 'Plant room', timeZone: 'UTC' });
    const isOnline = async (id) => (await product.api('GET', `/devices/${id}`)).status === 'online';

    /** Leaves a command waiting for the reply to this function. */
    async function stallAt(stalledCode: number) {
      const unit = obedientSwitch();
      const standIn = await startStandIn({ 1: unit });
      onTestFinished(() => standIn.close());
      const name = `Switch ${stalledCode}`;
      const fields = { controlEnabled: true, pollIntervalMs: 60_000, timeoutMs: 10_000 };
      const { id } = await product.api('POST', '/devices', {
        siteId: site.id,
        name,
        model: 'ats-245-dc',
        link: standIn.link,
        ...fields,
      });
      await eventually(() => isOnline(id));
      unit.refuse = ({ code }) => (code === stalledCode ? 'silence' : undefined);
      const command = await product.api('POST', `/devices/${id}/commands`, { command: 'mode.off', confirm: name });
      await eventually(() => unit.requests.at(-1).code === stalledCode);
      unit.refuse = () => undefined;
      return { id, unit, command };
    }

    const stalled = await Promise.all([stallAt(2), stallAt(5)]);
    await product.restart('SIGKILL');
    for (const { id, command } of stalled) {
      await eventually(() => isOnline(id));
      expect(await product.api('GET', `/commands/${command.id}`)).toMatchObject({
        status: 'unconfirmed',
        code: 'interrupted',
      });
    }
    expect(stalled.map(({ unit }) => unit.writes.length)).toEqual([0, 1]);
  },
);
