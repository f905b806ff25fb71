import { expect, test } from 'vitest';
import { look, simulatedSite } from '@/test/support/simulated-site';

const HGM =
  'mode.manual engine.start breaker.generator.close breaker.generator.open breaker.utility.close breaker.utility.open output.6.on output.6.off engine.stop mode.manual engine.start engine.fastStop mode.auto';
const HAT =
  'mode.manual engine.start breaker.generator.close breaker.generator.open breaker.utility.close engine.stop output.12.on output.12.off master.generator.on master.generator.off master.utility.on mode.auto';

test.each([
  ['hgm8151', `alarm.mute ${HGM}`],
  ['hgm7100n', HGM],
  ['hat820', HAT],
])('each command of the %s brings about what confirms it, in time', (model, names) => {
  const site = simulatedSite({ controllers: [{ model, variant: { options: { breakerKeys: 'toggles' } } }] });
  const [controller] = site.controllers;
  for (const name of names.split(' ')) {
    const { write, needs, confirmedBy, showsWithinMs } = controller.registers.profile.commands.find(
      (c) => c.name === name,
    );
    const holds = (condition) => look(controller).image.holds(condition);
    expect([name, holds(confirmedBy), !needs || holds(needs.when)]).toEqual([name, false, true]);
    controller.writeCoil(write.address, write.on);
    site.advance(showsWithinMs ?? 10_000);
    expect([name, holds(confirmedBy)]).toEqual([name, true]);
    site.advance(120_000);
  }
});
