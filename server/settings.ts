import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { z } from 'zod';
import { setupSchema } from '@/lib/api/people';
import { workerName } from '@/lib/api/workers';
import { GenDeckError } from '@/lib/errors';

/** For one of several processes. */
export interface ClusterSettings {
  role: 'web' | 'worker';
  workerName: string;
  databaseUrl: string;
  redisUrl: string;
}

/** How this process was told to run, from flags and the environment. */
export interface Settings {
  host: string;
  port: number;
  /** Absolute. The demo has one of its own. */
  dataDir: string;
  demo: boolean;
  /** How much simulated history a new demo is given. */
  demoDays: number;
  /** Replaces the embedded database. Never set in the demo. */
  databaseUrl?: string;
  /** The address that people use, where it differs from the one we listen on. No trailing slash. */
  publicUrl?: string;
  /** Addresses and CIDR ranges whose X-Forwarded-For is believed. If left out, this machine when there is a public URL. */
  trustedProxies?: string[];
  logLevel: string;
  /** Left out where one process does everything. */
  cluster?: ClusterSettings;
  /** Encrypts the channels' secrets, in place of a key kept in the data folder. */
  secretKey?: string;
  /** Turns on /metrics. */
  metricsToken?: string;
  /** The first administrator, for unattended set-up. */
  admin?: { email: string; password: string; token?: string };
}

export interface ServeFlags {
  port?: string;
  host?: string;
  dataDir?: string;
  demo?: boolean;
  publicUrl?: string;
  role?: string;
  workerName?: string;
}

type Environment = Record<string, string | undefined>;

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

const isOrigin = (url: URL) => /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`;

const port = z
  .string()
  .refine((text) => /^\d{1,5}$/.test(text) && Number(text) <= 65535, 'must be a whole number from 0 to 65535')
  .transform(Number);
const host = z
  .string()
  .transform((text) => text.replace(/^\[(.*)]$/, '$1'))
  .refine((text) => isIP(text) || /^[\w.-]{1,253}$/.test(text), 'must be an IP address or a host name, with no port');
const folder = z.string().regex(/\S/, 'must name a folder');
const publicUrl = z
  .string()
  .refine(
    (text) => URL.canParse(text) && isOrigin(new URL(text)),
    'must be an http:// or https:// address with no path, such as https://gendeck.example.com',
  )
  .transform((text) => new URL(text).origin);
const databaseUrl = z.string().refine(
  // With a unix socket there is no host, which URL takes only if there is no user either.
  (text) => /^postgres(ql)?:\/\/[^#]*$/.test(text) && URL.canParse(text.replace('@/', '@localhost/')),
  'must look like postgresql://user:password@host:5432/database, with any / ? # in the password percent-encoded',
);
const redisUrl = z
  .string()
  .refine(
    (text) => text.startsWith('/') || (/^rediss?:\/\/[^#]+$/.test(text) && URL.canParse(text)),
    'must look like redis://:password@host:6379, or rediss:// for TLS, or be the full path of a unix socket',
  );
const role = z.enum(['web', 'worker'], 'must be web or worker. Leave it out for one process that does both');
const addressOrRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
const proxies = z
  .string()
  .transform((text) => text.split(',').map((entry) => entry.trim()))
  .refine(
    (entries) => entries.every((entry) => addressOrRange.safeParse(entry).success),
    'must be IP addresses or CIDR ranges, with commas between them',
  );
const days = z
  .string()
  .refine((text) => /^\d{1,3}$/.test(text) && Number(text) <= 365, 'must be a whole number from 0 to 365')
  .transform(Number);
const onOrOff = z.stringbool('must be true or false');
const logLevel = z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`);
const token = z.string().regex(/^[!-~]{32,256}$/, 'must be 32 to 256 ASCII characters, with no spaces');

const refuse = (name: string, problem: string) =>
  new GenDeckError('bad_setting', `${name} ${problem}.`, { field: name });

/** The message never repeats the value, which may be a secret. */
function parse<T>(schema: z.ZodType<T>, name: string, text: string | undefined) {
  if (text === undefined) return undefined;
  const result = schema.safeParse(text);
  if (!result.success) throw refuse(name, result.error.issues[0]?.message ?? 'is not valid');
  return result.data;
}

/** An empty variable counts as unset, since that is what a compose file or a unit makes of a missing one. */
const variable = <T>(schema: z.ZodType<T>, name: string, env: Environment) =>
  parse(schema, name, env[name] || undefined);

function readAdmin(env: Environment): Settings['admin'] {
  const email = variable(setupSchema.shape.email, 'GENDECK_ADMIN_EMAIL', env);
  const password = variable(setupSchema.shape.password, 'GENDECK_ADMIN_PASSWORD', env);
  const adminToken = variable(token, 'GENDECK_ADMIN_TOKEN', env);
  if (email && password) return { email, password, token: adminToken };
  if (!email && !password && !adminToken) return undefined;
  const missing = email ? 'GENDECK_ADMIN_PASSWORD' : 'GENDECK_ADMIN_EMAIL';
  throw refuse(missing, 'must be set too: the first administrator needs a mail address and a password');
}

function readCluster(given: Partial<ClusterSettings>, demo: boolean, env: Environment): ClusterSettings | undefined {
  const { role, workerName, databaseUrl } = given;
  if (workerName && role !== 'worker') throw refuse('--worker-name', 'must be left out unless --role is worker');
  if (!role) return undefined;
  if (demo) throw refuse('--role', 'must be left out with --demo, which runs in one process');
  if (!databaseUrl) throw refuse('DATABASE_URL', 'must be set with --role, to the PostgreSQL that all processes share');
  const redis = variable(redisUrl, 'REDIS_URL', env);
  if (!redis) throw refuse('REDIS_URL', 'must be set with --role, to the Redis that all processes share');
  return { role, workerName: workerName ?? hostname().slice(0, 63), databaseUrl, redisUrl: redis };
}

/** A flag wins over its variable. */
export function readSettings(flags: ServeFlags, env: Environment): Settings {
  const setting = <T>(schema: z.ZodType<T>, flag: string, given: string | undefined) =>
    parse(schema, `--${flag}`, given) ?? variable(schema, `GENDECK_${flag.replaceAll('-', '_').toUpperCase()}`, env);

  const demo = flags.demo ?? variable(onOrOff, 'GENDECK_DEMO', env) ?? false;
  const dataDir = resolve(setting(folder, 'data-dir', flags.dataDir) ?? envPaths('gendeck', { suffix: '' }).data);
  const wanted = {
    role: setting(role, 'role', flags.role),
    workerName: setting(workerName, 'worker-name', flags.workerName),
    // Simulated sites never mix with real ones, in a folder or in a database.
    databaseUrl: demo ? undefined : variable(databaseUrl, 'DATABASE_URL', env),
  };
  return {
    host: setting(host, 'host', flags.host) ?? '127.0.0.1',
    port: setting(port, 'port', flags.port) ?? 3000,
    demo,
    demoDays: variable(days, 'GENDECK_DEMO_DAYS', env) ?? 90,
    dataDir: demo ? join(dataDir, 'demo') : dataDir,
    databaseUrl: wanted.databaseUrl,
    cluster: readCluster(wanted, demo, env),
    publicUrl: setting(publicUrl, 'public-url', flags.publicUrl),
    trustedProxies: variable(proxies, 'GENDECK_TRUSTED_PROXIES', env),
    logLevel: variable(logLevel, 'GENDECK_LOG_LEVEL', env) ?? 'info',
    secretKey: variable(token, 'GENDECK_SECRET_KEY', env),
    metricsToken: variable(token, 'GENDECK_METRICS_TOKEN', env),
    admin: readAdmin(env),
  };
}
