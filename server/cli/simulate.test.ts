import { expect, test } from 'vitest';
import { ask, look } from '@/test/support/simulated-site';
import { obey } from './simulate-console';
import { createUnits } from './simulate-units';

function setUp(models, flags = {}) {
  let nowMs = Date.UTC(2026, 0, 5, 12);
  const units = createUnits(models, flags, () => nowMs);
  const type = (line) => obey(line, units);
  function after(seconds, unitId = 1) {
    nowMs += seconds * 1000;
    units.get(unitId).catchUp();
    return units.get(unitId).controller;
  }
  return { units, type, after };
}

const SWITCH_OFF = '05 00 02 ff 00';

test('unit ids count up from the last one given', () => {
  expect([...setUp('ats-245-dc,hgm8151,hgm8151@20,ats-245-dc', { unit: '4' }).units.keys()]).toEqual([4, 5, 20, 21]);
});

test('flags reach the controller', () => {
  const controller = setUp('ats-245-dc', { deviceNumber: '0x36', remoteDisabled: true }).after(1);
  expect(controller.identify().readUInt16BE(4)).toBe(0x36);
  expect(ask(controller, SWITCH_OFF)).toBe('85 55');
  expect(ask(setUp('ats-245-dc', { locked: true }).after(1), SWITCH_OFF)).toBe('85 58');
});

test.each([
  ['ats-1', {}, 'There is no model "ats-1"'],
  ['hgm8151,', {}, 'There is no model ""'],
  ['ats-245-dc@100', {}, 'from 1 to 99, not "100"'],
  ['ats-245-dc', { unit: '1.5' }, 'not "1.5"'],
  ['hgm8151@2,hgm8151@2', {}, 'Two controllers have the unit id 2'],
  [Array(33).fill('hgm8151').join(), {}, '32 units at most'],
  ['ats-245-dc', { deviceNumber: '' }, '--device-number must be'],
  ['hgm8151', { remoteDisabled: true }, '--remote-disabled does not apply'],
  ['hat820', { option: ['source2=wind'] }, 'must be one of: generator, utility'],
  ['hgm8151', { option: ['colour=red'] }, '"colour=red" is not an option'],
])('refuses %.30s %j', (models, flags, message) => {
  expect(() => setUp(models, flags)).toThrow(message);
});

test('an outage starts when it is typed, on the unit that is named', () => {
  const { type, after } = setUp('ats-245-dc,ats-245-dc');
  const onLoad = (controller) => look(controller).sources.find((source) => source.onLoad).id;
  after(3600, 1);
  type(' FAIL  2 ');
  expect(onLoad(after(1, 2))).toBe('utility');
  expect([onLoad(after(120, 1)), onLoad(after(0, 2))]).toEqual(['utility', 'generator']);
  type('restore');
  expect(onLoad(after(120, 2))).toBe('utility');
});

test('an outage starts a generator whose controller cannot see the utility', () => {
  const { type, after } = setUp('gcu-100');
  type('fail');
  expect(look(after(60)).engine).toBe('running');
});

test('an option reaches the model that has it, and a lock shows where a bit tells of it', () => {
  const { type, after } = setUp('hat820,ats-342', { option: ['source2=utility'] });
  expect(look(after(1)).sources.map(({ id }) => id)).toEqual(['utility', 'utility2']);
  type('lock');
  for (const controller of [after(1, 1), after(1, 2)]) {
    expect(look(controller).value(controller.registers.profile.gate.functionLock)).toBe(true);
  }
});

test('a fault raises its alarm', () => {
  const { type, after } = setUp('hgm8151');
  type('fault emergency-stop');
  expect(look(after(1)).alarms).toContain('shutdown.emergencyStop');
});

test.each([
  ['lock', 'unlock', '85 58'],
  ['lose', 'find', '85 51'],
])('%s holds until %s', (begin, end, refusal) => {
  const { type, after } = setUp('ats-245-dc,hgm8151');
  expect(type(begin)).toBe(`${begin}: done on unit 1`);
  expect(ask(after(1), SWITCH_OFF)).toBe(refusal);
  type(end);
  expect(ask(after(1), SWITCH_OFF)).toBe(SWITCH_OFF);
});

test('a line that cannot be followed says why', () => {
  const { type } = setUp('hgm8151');
  expect(() => type('fault gremlins')).toThrow('Type "help"');
  expect(() => type('fail 9')).toThrow('There is no unit 9');
  expect(() => type('lose')).toThrow('does not apply');
  expect(type('help')).toMatch(/^silence, answer .*\n.*fail-to-start/m);
});
