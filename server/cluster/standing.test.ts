import { EventEmitter } from 'node:events';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { Standing } from './standing';

const RENEWED_AGO_MS = 60_000;

test.each([
  ['nobody else has the database', {}, true],
  ['another lost the database a moment after it', { steadyAgoMs: RENEWED_AGO_MS - 1000 }, true],
  ['another has the database', { steadyAgoMs: 0 }, false],
  ['another had the database for long enough to take over', { steadyAgoMs: RENEWED_AGO_MS - 9000 }, false],
  ['it cannot hear the others', { isListening: false }, false],
  ['it has been revoked', { isRevoked: true }, false],
])('is a worker without a lease the owner if %s', (_, { steadyAgoMs, isListening = true, isRevoked }, isOwner) => {
  let isHeld = false;
  const renewedAtMs = performance.now() - RENEWED_AGO_MS;
  const lease = Object.assign(new EventEmitter(), { isHeld: () => isHeld, isRevoked, renewedAtMs, steadyAtMs: null });
  const relay = { heard: new EventEmitter(), isListening: () => isListening };
  const standing = new Standing(lease, relay, pino({ level: 'silent' }));
  onTestFinished(() => standing.stop());
  if (steadyAgoMs !== undefined) relay.heard.emit('steady', 2, steadyAgoMs);
  expect(standing.isOwner()).toBe(isOwner);
  isHeld = true;
  expect(standing.isOwner()).toBe(true);
});
