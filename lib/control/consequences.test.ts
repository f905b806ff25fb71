import { expect, test } from 'vitest';
import { requireModel } from '../profiles';
import { consequencesOf } from './consequences';
import { controlInfoOf } from './offers';

const { commands } = controlInfoOf(requireModel('amf-10').profile());
const [CARRYING, READY, DEAD, UNKNOWN] = [
  [true, true],
  [true, false],
  [false, false],
  [null, null],
];
const source = (id, [live, onLoad]) => ({ id, kind: id, label: id, live, onLoad });

test.each([
  ['engine.stop', DEAD, CARRYING, 'running', 'loadLosesPower'],
  ['engine.stop', CARRYING, READY, 'running', 'loadNotFed'],
  ['engine.stop', CARRYING, CARRYING, 'running', 'loadShared'],
  ['engine.stop', UNKNOWN, [true, null], 'running', 'loadUnknown'],
  ['engine.stop', UNKNOWN, UNKNOWN, 'unknown', 'loadUnknown'],
  ['transfer.toGenerator', CARRYING, DEAD, 'stopped', 'targetDead'],
  ['transfer.toGenerator', CARRYING, READY, 'running', 'targetLive'],
  ['transfer.toGenerator', CARRYING, UNKNOWN, 'unknown', 'targetUnknown'],
  ['transfer.toUtility', CARRYING, DEAD, 'stopped', 'targetCarries'],
  ['mode.auto', DEAD, DEAD, 'stopped', 'startsInOutage'],
  ['mode.auto', CARRYING, DEAD, 'stopped', 'mayStart'],
  ['engine.start', CARRYING, DEAD, 'stopped', 'startsNow'],
  ['engine.start', CARRYING, UNKNOWN, 'unknown', 'engineUnknown'],
  ['mode.manual', CARRYING, DEAD, 'stopped', 'losesProtection'],
])('%s with the utility %j, the generator %j and the engine %s: %s', (name, utility, generator, engine, expected) => {
  const state = { mode: 'auto', engine, sources: [source('utility', utility), source('generator', generator)] };
  expect(
    consequencesOf(
      commands.find((offer) => offer.name === name),
      state,
    )[0].name,
  ).toBe(expected);
});
