import { describe, expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

const coil = (address) => `05 00 0${address} ff 00`;
const [AUTO, OFF, MANUAL, TEST, EMERGENCY_STOP, START, STOP, TO_UTILITY, TO_GENERATOR] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9,
].map(coil);

function setUp(model, spec = {}) {
  const site = simulatedSite({ controllers: [{ model, ...spec }] });
  const [amf] = site.controllers;
  const steps = (seconds) => watch(site, amf, seconds, (seen) => [stepOrSource(seen), ...seen.alarms].join());
  const after = (seconds, request) => {
    if (request) expect(ask(amf, request)).toBe(request);
    site.advance(seconds * 1000);
    return look(amf);
  };
  return { amf, plant: site.plant, steps, after };
}

describe.each(['amf-10', 'amf-11'])('%s', (model) => {
  test('carries an outage by its factory timers, with no alarm', () => {
    const { plant, steps, after } = setUp(model);
    expect(after(60)).toMatchObject({ mode: 'auto', engine: 'stopped', alarms: [], load: { live: true } });
    plant.utilityLevel = 0;
    const outage = steps(60);
    expect(order(outage).join(' ')).toMatch(
      /^utility preheat cranking (utility )?transferDelay transferring generator$/,
    );
    expect(outage[0]).toEqual(['utility', 10]);
    expect(Object.fromEntries(outage)).toMatchObject({ preheat: 6, transferDelay: 10 });
    expect(after(1).load.amps).toBeGreaterThan(250);

    plant.utilityLevel = 1;
    expect(steps(100)).toEqual([
      ['returnDelay', 10],
      ['transferring', 1],
      ['coolingDown', 60],
      ['stopping', 10],
      ['utility', 19],
    ]);
  });

  test('cranks as often as it is set to, and holds the failure until Off', () => {
    const { plant, steps, after } = setUp(model, { settings: { 'settings.crankTries': 2 } });
    plant.engine.faults.willNotFire = true;
    plant.utilityLevel = 0;
    expect(steps(60).filter(([step]) => step === 'cranking')).toEqual([
      ['cranking', 6],
      ['cranking', 6],
    ]);
    plant.engine.faults.willNotFire = false;
    expect(after(60, AUTO)).toMatchObject({ engine: 'stopped', alarms: ['shutdown.failedToStart'] });
    expect(after(1, OFF).alarms).toEqual([]);
    expect(after(60, AUTO)).toMatchObject({ engine: 'running', load: { live: true } });
  });

  test('starts, transfers and stops by hand only in Manual, and each command’s sign shows only afterwards', () => {
    const { amf, after } = setUp(model);
    for (const request of [START, STOP, TO_UTILITY, TO_GENERATOR]) expect(ask(amf, request)).toBe('85 55');
    expect(after(30, MANUAL).engine).toBe('stopped');
    const sent = {
      'engine.start': START,
      'transfer.toGenerator': TO_GENERATOR,
      'transfer.toUtility': TO_UTILITY,
      'engine.stop': STOP,
    };
    for (const [name, request] of Object.entries(sent)) {
      const { confirmedBy } = amf.registers.profile.commands.find((command) => command.name === name);
      expect(
        [look(amf), after(20, request)].map(({ image }) => image.holds(confirmedBy)),
        name,
      ).toEqual([false, true]);
    }
    expect(ask(amf, '01 00 00 00 0a')).toBe('01 02 08 00');
  });

  test('reports a transfer that a jammed switch defeats', () => {
    const { plant, after } = setUp(model);
    plant.faults.switchJammed = true;
    after(1, MANUAL);
    expect(after(5, TO_GENERATOR).alarms).toEqual(['manual.generatorTransferFailed']);
    plant.utilityLevel = 0;
    expect(after(60, AUTO).alarms).toEqual(['generator.transferFailed']);
  });

  test('tests without load, counts the time, and stops for an emergency until Off', () => {
    const { amf, after } = setUp(model);
    const testing = after(30 * 60 + 40, TEST);
    expect([testing.step.name, testing.sources[0].onLoad]).toEqual(['exercising', true]);
    expect(['engine.runHours', 'engine.timeSinceService'].map(testing.value)).toEqual([100.5, 30]);
    expect(after(60, EMERGENCY_STOP)).toMatchObject({ engine: 'stopped', alarms: ['shutdown.emergencyStop'] });
    expect(ask(amf, '01 00 00 00 06')).toBe('01 01 30');
    expect(after(1, OFF).alarms).toEqual([]);
  });

  test('takes a timer only in Off, and follows it', () => {
    const { amf, plant, steps, after } = setUp(model);
    expect(ask(amf, '06 00 02 00 04')).toBe('86 56');
    for (const request of [OFF, '06 00 02 00 04', AUTO]) after(1, request);
    plant.utilityLevel = 0;
    expect(steps(60)).toContainEqual(['transferDelay', 20]);
  });

  test('warns of an overload once it is set to watch for one', () => {
    const { plant, after } = setUp(model, { settings: { 'settings.current.overloadDelay': 5 } });
    expect(after(30).alarms).toEqual([]);
    plant.utilityLevel = 0;
    expect(after(60)).toMatchObject({ engine: 'running', alarms: ['warning.overcurrent'] });
  });

  test('refuses even an emergency stop while locked or not remote-enabled', () => {
    expect(ask(setUp(model, { locked: true }).amf, EMERGENCY_STOP)).toBe('85 58');
    expect(ask(setUp(model, { remoteEnabled: false }).amf, EMERGENCY_STOP)).toBe('85 55');
  });
});

test.each([
  ['withoutLoad', 'exercising'],
  ['withLoad', 'generator'],
])('an AMF-10 tests %s on its remote start signal', (load, step) => {
  const { amf, after } = setUp('amf-10', { settings: { 'settings.remoteTestLoad': load } });
  amf.remoteStart = true;
  expect(stepOrSource(after(40))).toBe(step);
});

test('an AMF-11 waits for its start delay, or for the remote start signal', () => {
  const delayed = setUp('amf-11', { settings: { 'settings.startDelay': 2 } });
  delayed.plant.utilityLevel = 0;
  expect([delayed.after(125).engine, delayed.after(30).engine]).toEqual(['stopped', 'running']);

  const { amf, plant, after } = setUp('amf-11', { settings: { 'settings.startTrigger': 'remoteSignal' } });
  plant.utilityLevel = 0;
  expect(after(120).engine).toBe('stopped');
  amf.remoteStart = true;
  expect(after(40).load.live).toBe(true);
});

test('an AMF-11 shuts down on its fire alarm', () => {
  const { amf, after } = setUp('amf-11', { settings: { 'settings.fire.switch': 'normallyOpen' } });
  after(30, TEST);
  amf.contacts.fire = true;
  expect(after(30)).toMatchObject({ engine: 'stopped', alarms: ['shutdown.fire'] });
});
