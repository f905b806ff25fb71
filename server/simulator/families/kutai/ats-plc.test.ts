import { expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

const OFF = '05 00 03 ff 00';

function setUp(spec = {}, faults = []) {
  const site = simulatedSite({ controllers: [{ model: 'ats-plc', ...spec }], faults });
  const [ats] = site.controllers;
  const steps = (seconds) => order(watch(site, ats, seconds, stepOrSource));
  /** Sends a command, waits as long as its result may take, and says whether that showed. */
  function worked(name) {
    const { write, confirmedBy, showsWithinMs = 10_000 } = ats.registers.profile.commands.find((c) => c.name === name);
    expect(look(ats).image.holds(confirmedBy), `${name} beforehand`).toBe(false);
    ats.writeCoil(write.address, true);
    site.advance(showsWithinMs);
    return look(ats).image.holds(confirmedBy);
  }
  return { site, ats, plant: site.plant, steps, worked };
}

test('an outage and its end follow the factory timers', () => {
  const { site, ats, plant, steps } = setUp();
  plant.utilityLevel = 0;
  const outage = watch(site, ats, 45, stepOrSource);
  expect(order(outage)).toEqual(['startDelay', 'waitingForGenerator', 'transferDelay', 'transferring', 'generator']);
  expect(Object.fromEntries(outage)).toMatchObject({ startDelay: 10, transferDelay: 10, transferring: 4 });
  expect(look(ats).load.kva).toBeGreaterThan(100);
  expect(look(ats).load.amps).toBeGreaterThan(250);
  plant.utilityLevel = 1;
  expect(steps(60)).toEqual(['returnDelay', 'transferring', 'coolingDown', 'utility']);
});

test('each manual command shows its result', () => {
  const { ats, worked } = setUp();
  const names = [
    'mode.manual',
    'engine.start',
    'transfer.toGenerator',
    'transfer.toUtility',
    'engine.stop',
    'mode.off',
    'mode.auto',
  ];
  expect(names.filter((name) => !worked(name))).toEqual([]);
  expect(look(ats)).toMatchObject({ engine: 'stopped', alarms: [], load: { live: true } });
});

test('Auto takes back an engine that was started by hand', () => {
  const { site, ats, worked } = setUp();
  ['mode.manual', 'engine.start', 'transfer.toGenerator', 'mode.auto'].forEach(worked);
  site.advance(180_000);
  expect(look(ats)).toMatchObject({ engine: 'stopped', load: { live: true } });
});

test('Test waits for a choice, and then follows it', () => {
  const { ats, steps, worked } = setUp();
  expect(worked('mode.test')).toBe(true);
  expect([steps(30), look(ats).value('test.awaitingChoice')]).toEqual([['utility'], true]);
  expect(worked('test.withLoad')).toBe(true);
  expect(steps(40).at(-1)).toBe('generator');
  expect(worked('test.withoutLoad')).toBe(true);
  expect([steps(30).at(-1), look(ats).engine]).toEqual(['utility', 'running']);
});

test.each(['06', '07', '08', '09', '0a', '0b'])('refuses coil %s in Auto', (coil) => {
  expect(ask(setUp().ats, `05 00 ${coil} ff 00`)).toBe('85 55');
});

test('a jammed switch leaves a manual transfer unconfirmed, and sounds the buzzer', () => {
  const { ats, worked } = setUp({}, ['switch-jammed']);
  expect(['mode.manual', 'engine.start', 'transfer.toGenerator'].map(worked)).toEqual([true, true, false]);
  expect(look(ats).alarms).toContain('generator.transferFailed');
  expect(look(ats).value('panel.buzzer')).toBe(true);
});

test('a password blocks settings, but not modes', () => {
  const { ats } = setUp({ passwordSet: true });
  expect([ask(ats, OFF), ask(ats, '06 00 05 00 01'), ask(ats, '02 00 06 00 01')]).toEqual([OFF, '86 56', '02 01 01']);
});

test('takes a negative margin and a date, but no panel setting', () => {
  const { site, ats } = setUp();
  ask(ats, OFF);
  expect([ask(ats, '06 00 13 ff ec'), ask(ats, '06 00 13 ff eb'), ask(ats, '06 00 00 00 01')]).toEqual([
    '06 00 13 ff ec',
    '86 03',
    '86 02',
  ]);
  ask(ats, '10 00 27 00 06 0c 07 eb 00 0c 00 1f 00 05 00 17 00 3b');
  site.advance(120_000);
  expect(look(ats).value('clock.now')).toBe('2028-01-01 00:01');
});

test('a low voltage clears only beyond its reset margin', () => {
  const { site, ats, plant } = setUp({ settings: { 'settings.utility.underVoltageReset': 20 } });
  const alarmsAt = (volts) => {
    plant.utilityLevel = volts / 220;
    site.advance(15_000);
    return look(ats).alarms;
  };
  expect([190, 170, 190, 210].map(alarmsAt)).toEqual([[], ['utility.underVoltage'], ['utility.underVoltage'], []]);
});

test('reversed phases are an outage only when the check is on', () => {
  const after = (check) => {
    const { ats, steps } = setUp({ settings: { 'settings.phaseSequenceCheck': check } }, ['phases-reversed']);
    return [steps(45).at(-1), ...look(ats).alarms];
  };
  expect([after('disabled'), after('enabled')]).toEqual([['utility'], ['generator', 'utility.reverseSequence']]);
});

test.each([
  ['enabled', 'exercising'],
  ['disabled', undefined],
])('an exercise that is %s gives the step %s at its minute', (enabled, step) => {
  const settings = {
    'settings.exercise.enabled': enabled,
    'settings.exercise.weekday': 'monday',
    'settings.exercise.minute': 30,
  };
  const { site, ats } = setUp({ settings });
  site.advance(32 * 60_000);
  expect(look(ats).step?.name).toBe(step);
});
