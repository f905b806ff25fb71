import { describe, expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';
import { siteFor } from '../../usual-site';

vi.setConfig({ testTimeout: 60_000 });

const [AUTO, OFF, TEST] = ['05 00 01 ff 00', '05 00 02 ff 00', '05 00 03 ff 00'];
const TRANSFER = ['startDelay', 'waitingForGenerator', 'transferDelay', 'open', 'generator'];
const RETURN = ['returnDelay', 'open', 'coolingDown', 'utility'];

function setUp(spec = {}) {
  const site = simulatedSite({ controllers: [{ model: 'ats-245-dc', ...spec }] });
  const [ats] = site.controllers;
  const steps = (seconds) => watch(site, ats, seconds, stepOrSource);
  return { site, ats, plant: site.plant, steps };
}

function onGenerator(spec) {
  const parts = setUp(spec);
  parts.plant.utilityLevel = 0;
  parts.site.advance(60_000);
  return parts;
}

describe('the sequence', () => {
  test('an outage and its end take the times in the factory settings, and raise no warning', () => {
    const { site, ats, plant } = setUp();
    const describeStep = (seen) => [stepOrSource(seen), ...seen.alarms].join();
    plant.utilityLevel = 0;
    const outage = watch(site, ats, 40, describeStep);
    expect(order(outage)).toEqual(TRANSFER);
    expect(Object.fromEntries(outage)).toMatchObject({ startDelay: 5, transferDelay: 10, open: 5 });
    expect(look(ats)).toMatchObject({ engine: 'running', load: { live: true } });
    expect(ask(ats, '01 00 00 00 04')).toBe('01 01 03');

    plant.utilityLevel = 1;
    expect(watch(site, ats, 120, describeStep)).toEqual([
      ['returnDelay', 10],
      ['open', 5],
      ['coolingDown', 30],
      ['utility', 75],
    ]);
    expect(look(ats).engine).toBe('stopped');
  });

  test('a dip shorter than the start delay starts nothing', () => {
    const { plant, steps } = setUp();
    plant.utilityLevel = 0;
    expect(order(steps(3))).toEqual(['startDelay']);
    plant.utilityLevel = 1;
    expect(order(steps(30))).toEqual(['utility']);
    expect(plant.engine.record.starts).toBe(40);
  });

  test('a utility that returns during the transfer delay keeps the load', () => {
    const { plant, steps } = setUp();
    plant.utilityLevel = 0;
    expect(order(steps(15)).at(-1)).toBe('transferDelay');
    plant.utilityLevel = 1;
    expect(order(steps(40))).toEqual(['coolingDown', 'utility']);
  });

  test('a second failure during the return delay starts that delay afresh', () => {
    const { plant, steps } = onGenerator();
    plant.utilityLevel = 1;
    steps(7);
    plant.utilityLevel = 0;
    expect(order(steps(20))).toEqual(['generator']);
    plant.utilityLevel = 1;
    expect(steps(12)[0]).toEqual(['returnDelay', 10]);
  });

  test.each([
    ['in the off position', 12, ['open', 'transferDelay', 'open', 'generator']],
    ['during the cool-down', 20, ['transferDelay', 'open', 'generator']],
  ])('a second failure %s uses the running engine', (_, seconds, expected) => {
    const { plant, steps } = onGenerator();
    plant.utilityLevel = 1;
    steps(seconds);
    plant.utilityLevel = 0;
    expect(order(steps(30))).toEqual(expected);
    expect(plant.engine.record.starts).toBe(41);
  });

  test('a generator that dies during the return delay sends the load back at once', () => {
    const { plant, steps } = onGenerator({ delays: { returnDelay: 600 } });
    plant.utilityLevel = 1;
    steps(2);
    plant.engine.record.fuelPercent = 0;
    expect(order(steps(10)).slice(-2)).toEqual(['open', 'utility']);
  });

  test('a brownout is a warning and an outage', () => {
    const { ats, plant, steps } = setUp();
    plant.utilityLevel = 0.75;
    expect(order(steps(40))).toEqual(['utility', ...TRANSFER]);
    expect(look(ats).alarms).toEqual(['utility.underVoltage']);
  });

  test('a jammed switch raises a warning, and moves once it is freed', () => {
    const { site, ats, plant } = setUp();
    plant.faults.switchJammed = true;
    plant.utilityLevel = 0;
    site.advance(60_000);
    expect(look(ats)).toMatchObject({ alarms: ['generator.transferFailed'], load: { live: false } });
    plant.faults.switchJammed = false;
    site.advance(1000);
    expect(look(ats)).toMatchObject({ alarms: [], load: { live: true } });

    plant.faults.switchJammed = true;
    plant.utilityLevel = 1;
    site.advance(120_000);
    expect(look(ats)).toMatchObject({ alarms: ['utility.transferFailed'], engine: 'running', load: { live: true } });
  });

  test.each([
    ['ats-245', undefined],
    ['ats-385', undefined],
    ['ats-465', undefined],
    ['ats-22a-dc', 0x39],
    ['ats-245ag', undefined],
  ])('%s carries an outage at its own voltage and frequency', (model, deviceNumber) => {
    const site = siteFor({ model, variant: { deviceNumber } }, { startMs: 0, faults: ['outage'] });
    const seen = watch(site, site.controllers[0], 40, (now) => [stepOrSource(now), ...now.alarms].join());
    expect(order(seen)).toEqual(TRANSFER);
  });

  test('Off ignores an outage, and Auto then answers it', () => {
    const { ats, plant, steps } = setUp();
    ask(ats, OFF);
    plant.utilityLevel = 0;
    expect(order(steps(60))).toEqual(['utility']);
    expect(look(ats)).toMatchObject({ mode: 'off', engine: 'stopped', load: { live: false } });
    ask(ats, AUTO);
    expect(order(steps(40))).toEqual(TRANSFER);
  });

  test('Test moves the load, and Auto brings it back', () => {
    const { ats, steps } = setUp();
    ask(ats, TEST);
    expect(order(steps(40))).toEqual(TRANSFER);
    ask(ats, AUTO);
    expect(order(steps(60))).toEqual(RETURN);
  });

  test('a test without load takes the load only if the utility fails', () => {
    const { ats, plant, steps } = setUp({ settings: { 'settings.testLoad': 'withoutLoad' } });
    ask(ats, TEST);
    expect(order(steps(40))).toEqual(['startDelay', 'waitingForGenerator', 'utility']);
    expect(look(ats).engine).toBe('running');
    plant.utilityLevel = 0;
    expect(order(steps(20))).toEqual(['transferDelay', 'open', 'generator']);
  });

  test('the exercise runs on its day, once each interval', () => {
    const settings = { 'settings.exercise.duration': 30, 'settings.exercise.interval': 'weekly' };
    const { site, ats, plant } = setUp({ settings });
    site.advance((5 * 24 * 60 + 10) * 60_000);
    expect(look(ats).value('clock.now')).toBe('Saturday 12:10');
    expect(look(ats).step.name).toBe('exercising');
    site.advance(15 * 86_400_000);
    expect(plant.engine.record.starts).toBe(43);
    expect(plant.engine.record.runHours).toBeCloseTo(101.55, 1);
  });
});

describe('the KCU-70', () => {
  test('answers the examples in its manual', () => {
    const { ats } = setUp();
    expect(ask(ats, '06 00 00 00 01')).toBe('06 00 00 00 01');
    expect(ask(ats, '01 00 00 00 0a')).toBe('01 02 04 00');
    expect(ask(ats, '02 00 00 00 0a')).toBe('02 02 05 00');
    expect(ask(ats, '03 00 00 00 03')).toBe('03 06 00 01 00 01 00 00');
    expect(ask(ats, '10 00 03 00 02 04 00 09 00 0e')).toBe('10 00 03 00 02');
    expect(ask(ats, '03 00 03 00 02')).toBe('03 04 00 09 00 0e');
    expect(ask(ats, AUTO)).toBe(AUTO);
    expect(look(ats).mode).toBe('auto');
  });

  test('names its controller', () => {
    const data = setUp({ variant: { deviceNumber: 0x36 } }).ats.identify();
    expect([...data.subarray(0, 6)]).toEqual([0x5a, 0xff, 0, 0x0a, 0, 0x36]);
    expect(data.subarray(6).toString().split('\0').slice(0, 2)).toEqual(['KUTAI Electronics', 'ATS-245-DC']);
  });

  test.each([
    ['an unknown function', {}, '0f 00 01 00 01 01 01', '8f 01'],
    ['a read past the last register', {}, '04 00 00 00 09', '84 02'],
    ['a read of no registers', {}, '03 00 00 00 00', '83 57'],
    ['a read of 126 registers', {}, '03 00 00 00 7e', '83 57'],
    ['a write of 21 registers', {}, `10 00 01 00 15 2a ${'00'.repeat(42)}`, '90 57'],
    ['a request cut short', {}, '03 00', '83 03'],
    ['a write to the start signal', {}, '05 00 00 ff 00', '85 02'],
    ['a mode coil written off', {}, '05 00 01 00 00', '85 03'],
    ['a write to the remote control setting', {}, '06 00 20 00 01', '86 02'],
    ['a setting outside Off', {}, '06 00 05 00 01', '86 56'],
    ['a mode coil with remote control disabled', { remoteEnabled: false }, OFF, '85 55'],
    ['the mode register with remote control disabled', { remoteEnabled: false }, '06 00 00 00 01', '86 55'],
    ['a mode while locked', { locked: true }, OFF, '85 58'],
    ['a setting while locked', { locked: true }, '06 00 05 00 01', '86 58'],
  ])('refuses %s', (_, spec, request, reply) => {
    const { ats } = setUp(spec);
    expect(ask(ats, request)).toBe(reply);
    expect(look(ats).mode).toBe('auto');
  });

  test.each(['51', '52', '53', '54'])('answers reads and writes with exception %s when told to', (code) => {
    const { ats } = setUp({ exception: parseInt(code, 16) });
    const replies = ['01 00 00 00 04', '04 00 00 00 01', OFF, '06 00 00 00 01'].map((request) => ask(ats, request));
    expect(replies).toEqual(['81', '84', '85', '86'].map((failed) => `${failed} ${code}`));
    ats.exception = undefined;
    expect(look(ats).mode).toBe('auto');
  });

  test('shows a lock that is turned while it runs', () => {
    const { ats } = setUp({ model: 'ats-22a-dc' });
    expect(ask(ats, '02 00 00 00 05')).toBe('02 01 03');
    Object.assign(ats.spec, { locked: true, remoteEnabled: false });
    expect(ask(ats, '02 00 00 00 05')).toBe('02 01 12');
  });

  test('keeps nothing of a write with one bad value', () => {
    const { ats } = setUp();
    ask(ats, OFF);
    expect(ask(ats, '10 00 04 00 02 04 00 01 00 1f')).toBe('90 03');
    expect(ask(ats, '03 00 04 00 02')).toBe('03 04 00 0a 00 05');
  });

  test('runs on from a clock that was set, and obeys a new delay', () => {
    const { site, ats, plant, steps } = setUp();
    ask(ats, OFF);
    ask(ats, '10 00 14 00 03 06 00 07 00 17 00 3b');
    ask(ats, '06 00 05 00 0c');
    ask(ats, AUTO);
    site.advance(120_000);
    expect(look(ats).value('clock.now')).toBe('Monday 00:01');
    plant.utilityLevel = 0;
    expect(steps(20)[0]).toEqual(['startDelay', 12]);
  });
});
