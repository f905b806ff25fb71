import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { withConnection } from '@/server/db/connection';
import { keepingSecrets } from '@/server/system/log-secrets';
import { createTestDatabase } from '../support/database';

const SECRET = 'hush-hush-hush';

function logged(fields: object, env = {}) {
  let line = '';
  pino(keepingSecrets(env), { write: (text) => void (line = text) }).error(fields, 'Failed');
  return line;
}

test('a logged error names its cause, and leaves out the input that libraries hang on it', async () => {
  const { db, url, drop } = await createTestDatabase();
  onTestFinished(drop);
  const user = { id: randomUUID(), name: SECRET, email: 'a@example.com', role: 'none', allSites: true, siteIds: [] };
  const failures = {
    'violates check constraint': () => db.user.create({ data: user }),
    'is missing': () => db.secret.create({ data: { value: SECRET } as never }),
    'violates not-null': () =>
      withConnection(url, (client) => client.query('INSERT INTO secrets VALUES (NULL, $1)', [SECRET])),
    'Invalid URL': async () => new URL(`no scheme/${SECRET}`),
  };
  for (const [reason, fail] of Object.entries(failures)) {
    const cause = await fail().catch((error) => error);
    for (const err of [cause, new Error('Outer', { cause })]) {
      expect(logged({ err })).toContain(reason);
      expect(logged({ err })).not.toContain(SECRET);
    }
  }
});

test('secrets from the environment and passwords in URLs are blanked, and the line stays JSON', () => {
  const env = { GENDECK_ADMIN_PASSWORD: 'a "long" password', GENDECK_HOST: 'gendeck.example.com' };
  const text = `${env.GENDECK_ADMIN_PASSWORD} for redis://:p@ss@${env.GENDECK_HOST}:6379`;
  expect(JSON.parse(logged({ text }, env)).text).toBe('[secret] for redis://:[secret]@gendeck.example.com:6379');
});
