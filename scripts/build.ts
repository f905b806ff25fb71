// Runs the build steps that are named, or all of them. A step whose inputs have not changed is skipped.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import manifest from '@/package.json';

interface Step {
  title: string;
  inputs: string[];
  /** A folder. It also keeps the digest of the inputs that it was made from. */
  output: string;
  run(): void | Promise<void>;
}

const COMMON_INPUTS = ['package-lock.json', 'tsconfig.json', 'scripts/build.ts'];

function runTool(script: string, args: string[], env: Record<string, string>) {
  const { status } = spawnSync(process.execPath, [join('node_modules', script), ...args], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(1);
}

async function bundleServer() {
  rmSync('dist', { recursive: true, force: true });
  // esbuild prints its own errors.
  await build({
    entryPoints: { gendeck: 'server/cli/main.ts' },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(manifest.dependencies),
  }).catch(() => process.exit(1));
  chmodSync(manifest.bin.gendeck, 0o755);
}

const STEPS: Record<string, Step> = {
  client: {
    title: 'Generating the database client',
    inputs: ['prisma/schema.prisma', 'prisma/models', 'prisma.config.ts'],
    output: 'server/db/generated',
    // Prisma downloads a schema engine that `generate` never runs, unless it is told of a file to take for one.
    run: () =>
      runTool('prisma/build/index.js', ['generate', '--no-hints'], {
        PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
        CHECKPOINT_DISABLE: '1',
      }),
  },
  server: {
    title: 'Building the server',
    inputs: ['server', 'lib', 'package.json'],
    output: 'dist',
    run: bundleServer,
  },
  pages: {
    title: 'Building the pages (about a minute)',
    inputs: ['app', 'components', 'lib', 'scripts/messages', 'next.config.js', 'postcss.config.js'],
    output: '.next',
    run: () => runTool('next/dist/bin/next', ['build'], { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' }),
  },
};

const filesIn = (path: string): string[] =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];

function digestOf(inputs: string[]) {
  const hash = createHash('sha256');
  const files = inputs.flatMap(filesIn).filter((file) => !/\.test\.tsx?$/.test(file));
  for (const file of files.sort()) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STEPS);
for (const name of names) {
  const step = STEPS[name];
  if (!step) {
    console.error(`There is no build step "${name}". The steps are ${Object.keys(STEPS).join(', ')}.`);
    process.exit(1);
  }
  const stamp = join(step.output, '.inputs');
  const digest = digestOf([...COMMON_INPUTS, ...step.inputs]);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) continue;
  console.error(`${step.title}…`);
  rmSync(stamp, { force: true });
  await step.run();
  writeFileSync(stamp, digest);
}
