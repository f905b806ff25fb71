// The system's own PostgreSQL and Redis, each on a unix socket in a temporary folder.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chooseAccount } from '@/server/db/embedded/account';

const DEBIAN = '/usr/lib/postgresql';
const programs = (existsSync(DEBIAN) ? readdirSync(DEBIAN) : [])
  .map((version) => join(DEBIAN, version, 'bin'))
  .findLast((folder) => existsSync(join(folder, 'postgres')));

/** In CI a missing tool fails the tests. */
export const hasServices =
  Boolean(process.env.CI) || Boolean(programs && spawnSync('redis-server', ['--version']).status === 0);

function service(command: string, args: string[], ready: RegExp, options = {}) {
  let child, ended;
  return {
    start: () =>
      new Promise<void>((resolve, reject) => {
        let output = '';
        child = spawn(command, args, options).on('error', reject);
        ended = once(child, 'close').then(() => reject(new Error(`${command} ended:\n${output}`)));
        for (const stream of [child.stdout, child.stderr])
          stream.on('data', (text) => ready.test((output += text)) && resolve());
      }),
    async stop() {
      child.kill('SIGINT');
      await ended;
    },
  };
}

export async function startServices() {
  if (!programs) throw new Error(`PostgreSQL is not installed in ${DEBIAN}.`);
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-services-'));
  const [data, redisSocket] = [join(folder, 'data'), join(folder, 'redis.sock')];
  const options = { ...(await chooseAccount(folder)), cwd: folder, env: { LC_ALL: 'C' } };
  execFileSync(join(programs, 'initdb'), ['-D', data, '-U', 'gendeck', '-A', 'trust', '-E', 'UTF8', '-N'], options);
  const postgres = service(
    join(programs, 'postgres'),
    ['-D', data, '-k', folder, '-h', '', '-F'],
    /ready to accept/,
    options,
  );
  const redis = service(
    'redis-server',
    ['--port', '0', '--unixsocket', redisSocket, '--save', ''],
    /ready to accept/i,
    { cwd: folder },
  );
  await Promise.all([postgres.start(), redis.start()]);
  return {
    postgres,
    redis,
    env: { DATABASE_URL: `postgresql://gendeck@/postgres?host=${folder}`, REDIS_URL: redisSocket },
    async stop() {
      await Promise.all([postgres.stop(), redis.stop()]);
      rmSync(folder, { recursive: true });
    },
  };
}
