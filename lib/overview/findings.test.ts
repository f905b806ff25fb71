import { expect, it } from 'vitest';
import { findingsOf, rankOf } from './findings';

const sources = (utility, generator) => [
  { kind: 'utility', live: utility, onLoad: utility },
  { kind: 'generator', live: generator, onLoad: generator },
];
const healthy = {
  id: 'a',
  kind: 'switch',
  status: 'online',
  mode: 'auto',
  load: { live: true },
  sources: sources(true, false),
};
const alarm = { deviceId: 'a', severity: 'shutdown', active: true };

it.each([
  ['a switch on the utility', {}, []],
  ['a resting generator', { kind: 'generator', load: { live: null }, sources: sources(null, false) }, []],
  [
    'an outage that only a generator sees',
    { kind: 'generator', sources: sources(false, true) },
    ['utilityLost', 'onGenerator'],
  ],
  [
    'an outage before the transfer',
    { load: { live: false }, sources: sources(false, false) },
    ['loadDead', 'utilityLost'],
  ],
  ['an outage after the transfer', { sources: sources(false, true) }, ['utilityLost', 'onGenerator']],
  ['a switch left in Off', { mode: 'off' }, ['notInAuto']],
  ['an unreadable mode', { mode: 'unknown' }, ['unknown']],
  ['contradictory switch signals', { load: { live: null } }, ['unknown']],
  ['a device not heard from yet', { status: 'connecting' }, ['unknown']],
  ['a silent device', { status: 'offline' }, ['offline']],
])('judges %s', (_, changes, findings) => {
  expect(findingsOf([{ ...healthy, ...changes }], [])).toEqual(findings);
});

it('counts only the active alarms of the device, also while it is silent', () => {
  expect(
    findingsOf(
      [healthy],
      [
        { ...alarm, active: false },
        { ...alarm, deviceId: 'b' },
      ],
    ),
  ).toEqual([]);
  expect(findingsOf([{ ...healthy, status: 'offline' }], [alarm])).toEqual(['shutdown', 'offline']);
});

it('ranks the unknown between trouble and health', () => {
  expect(rankOf(['warning'])).toBeLessThan(rankOf(['unknown']));
  expect(rankOf(['unknown'])).toBeLessThan(rankOf([]));
});
