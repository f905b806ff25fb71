import { describe, expect, test } from 'vitest';
import { controllerChecks, firstFailure, ownChecks } from './gate';

const online = { status: 'online', problem: null };
const good = (value) => ({ value, quality: 'good' });
const flags = { remoteEnabled: 'remote', functionLock: 'lock' };
const refusal = (readings, { needsMode = null, mode = 'auto' } = {}) =>
  firstFailure(controllerChecks({ needsMode }, { flags, mode, reading: (key) => readings[key] }))?.code;

describe('our own checks', () => {
  test.each([
    [{}, undefined],
    [{ permitted: false }, 'forbidden'],
    [{ controlEnabled: false }, 'control_disabled'],
    [{ lockedOut: true }, 'locked_out'],
    [{ contact: { status: 'connecting', problem: null } }, 'offline'],
    [{ contact: { status: 'offline', problem: { code: 'wrong_model' } } }, 'wrong_model'],
  ])('%j gives %s', (change, code) => {
    expect(
      firstFailure(
        ownChecks(
          { urgent: false },
          { lockedOut: false, permitted: true, controlEnabled: true, contact: online, ...change },
        ),
      )?.code,
    ).toBe(code);
  });
});

describe('the controller’s checks', () => {
  const open = { remote: good(true), lock: good(false) };

  test('open only with remote control on and the lock off', () => {
    expect(refusal(open)).toBeUndefined();
    expect(refusal({ ...open, remote: good(false) })).toBe('remote_disabled');
    expect(refusal({ ...open, lock: good(true) })).toBe('function_locked');
  });

  test.each(['stale', 'unavailable', 'fault'])('a flag that is %s refuses, whatever it last said', (quality) => {
    expect(refusal({ ...open, remote: { value: true, quality } })).toBe('gate_unreadable');
    expect(refusal({ ...open, lock: { value: false, quality } })).toBe('gate_unreadable');
  });

  test('a needed mode must be known and match', () => {
    expect(refusal(open, { needsMode: ['manual'], mode: 'manual' })).toBeUndefined();
    expect(refusal(open, { needsMode: ['manual'], mode: 'auto' })).toBe('wrong_mode');
    expect(refusal(open, { needsMode: ['manual'], mode: 'unknown' })).toBe('gate_unreadable');
  });

  test('a flag that the model lacks is absent, not passed', () => {
    const facts = { flags: { remoteEnabled: null, functionLock: null }, mode: 'auto', reading: () => undefined };
    expect(controllerChecks({ needsMode: null }, facts).map(({ result }) => result)).toEqual(['absent', 'absent']);
  });
});
