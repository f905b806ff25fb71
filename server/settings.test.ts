import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readSettings } from './settings';

const admin = { GENDECK_ADMIN_EMAIL: 'admin@example.com', GENDECK_ADMIN_PASSWORD: 'long enough password' };

test('listens on loopback with no administrator unless told otherwise', () => {
  expect(readSettings({}, { GENDECK_PORT: '', DATABASE_URL: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    demo: false,
    databaseUrl: undefined,
    admin: undefined,
  });
});

test('a flag wins over its variable, even when it is 0', () => {
  const env = { GENDECK_PORT: 'bad', GENDECK_HOST: '[::1]', GENDECK_PUBLIC_URL: 'https://Power.example.com/' };
  expect(readSettings({ port: '0', dataDir: 'data' }, env)).toMatchObject({
    port: 0,
    host: '::1',
    publicUrl: 'https://power.example.com',
    dataDir: resolve('data'),
  });
});

test('the demo keeps out of the real folder and the real database', () => {
  const env = { GENDECK_DEMO: 'true', DATABASE_URL: 'postgresql://127.0.0.1/real' };
  expect(readSettings({ dataDir: 'data' }, env)).toMatchObject({
    dataDir: join(resolve('data'), 'demo'),
    databaseUrl: undefined,
  });
});

test.each(['postgres://user:p%23@[::1]:5433/db?sslmode=verify-full', 'postgresql://user@/db?host=/run/postgresql'])(
  'takes the database %s',
  (url) => expect(readSettings({}, { DATABASE_URL: url }).databaseUrl).toBe(url),
);

test.each([
  ['--port', { port: '65536' }, {}],
  ['--port', { port: '' }, {}],
  ['--port', { port: '1e3' }, {}],
  ['--host', { host: '' }, {}],
  ['--host', { host: 'localhost:3000' }, {}],
  ['--data-dir', { dataDir: '' }, {}],
  ['--public-url', { publicUrl: 'example.com' }, {}],
  ['--public-url', { publicUrl: 'https://example.com/gendeck' }, {}],
  ['--role', { role: 'both' }, {}],
  ['--role', { role: 'web', demo: true }, {}],
  ['--worker-name', { role: 'web', workerName: 'a' }, {}],
  ['--worker-name', { role: 'worker', workerName: 'two words' }, {}],
  ['DATABASE_URL', { role: 'worker' }, { REDIS_URL: 'redis://127.0.0.1' }],
  ['REDIS_URL', { role: 'web' }, { DATABASE_URL: 'postgresql://127.0.0.1/db' }],
  ['REDIS_URL', { role: 'web' }, { DATABASE_URL: 'postgresql://127.0.0.1/db', REDIS_URL: 'http://:secret@127.0.0.1' }],
  ['GENDECK_PORT', {}, { GENDECK_PORT: '-1' }],
  ['GENDECK_DEMO', {}, { GENDECK_DEMO: 'perhaps' }],
  ['GENDECK_DEMO_DAYS', {}, { GENDECK_DEMO_DAYS: '366' }],
  ['GENDECK_SECRET_KEY', {}, { GENDECK_SECRET_KEY: 'secret' }],
  ['GENDECK_LOG_LEVEL', {}, { GENDECK_LOG_LEVEL: 'loud' }],
  ['DATABASE_URL', {}, { DATABASE_URL: 'mysql://user:secret@127.0.0.1/db' }],
  ['DATABASE_URL', {}, { DATABASE_URL: 'postgresql://user:secret/1@127.0.0.1/db' }],
  ['GENDECK_ADMIN_EMAIL', {}, { ...admin, GENDECK_ADMIN_EMAIL: 'admin' }],
  ['GENDECK_ADMIN_EMAIL', {}, { GENDECK_ADMIN_TOKEN: 'x'.repeat(32) }],
  ['GENDECK_ADMIN_PASSWORD', {}, { ...admin, GENDECK_ADMIN_PASSWORD: 'secret' }],
  ['GENDECK_ADMIN_PASSWORD', {}, { ...admin, GENDECK_ADMIN_PASSWORD: '' }],
  ['GENDECK_ADMIN_TOKEN', {}, { ...admin, GENDECK_ADMIN_TOKEN: 'secret'.padEnd(31, 'x') }],
])('names %s when given %o %o, and repeats no secret', (name, flags, env) => {
  expect(() => readSettings(flags, env)).toThrow(new RegExp(`^${name} must (?!.*secret)`));
});
