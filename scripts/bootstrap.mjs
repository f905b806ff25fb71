// Installs and builds what is missing, then for `start`, serves. It runs before any package is there: plain Node only.
//   node scripts/bootstrap.mjs build [client] [server] [pages]
//   node scripts/bootstrap.mjs start [flags of gendeck serve]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const [task, ...args] = process.argv.slice(2);
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function fail(message) {
  console.error(`gendeck: ${message}`);
  process.exit(1);
}

function checkNode() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    fail(`Node ${oldest} or later is needed, and this is ${process.versions.node}.`);
  }
}

/** In a global install from git, npm links its temporary clone over the folder that it is filling, and ruins both. */
function checkGitInstall() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
  if (fromGit && global === 'true' && copies !== 'true') {
    fail('npm can install globally from git only with --install-links. Add that flag.');
  }
}

function isInstalled() {
  // npm writes this file last.
  if (!existsSync(join(root, 'node_modules', '.package-lock.json'))) return false;
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) =>
    existsSync(join(root, path, 'package.json'))
      ? !path || readJson(path, 'package.json').version === version
      : optional,
  );
}

/** Progress goes to standard error, since `npm pack` answers on standard output. */
async function runNode(nodeArgs, failure) {
  // In a process group of its own, so that one signal ends the step and all that it has started.
  const grouped = process.platform !== 'win32';
  const child = spawn(process.execPath, nodeArgs, { cwd: root, stdio: ['ignore', 2, 2], detached: grouped });
  const signals = ['SIGTERM', 'SIGINT', 'SIGHUP'];
  let stopped = false;
  const stop = () => {
    if (!stopped) process.kill(grouped ? -child.pid : child.pid, 'SIGTERM');
    stopped = true;
  };
  for (const name of signals) process.on(name, stop);
  const [code] = await once(child, 'exit');
  for (const name of signals) process.off(name, stop);
  if (stopped) process.exit(task === 'start' ? 0 : 1);
  if (code !== 0) fail(failure);
}

async function install() {
  const npm = process.env.npm_execpath ?? fail('Run this through npm, as in "npm start".');
  console.error('Installing packages (a minute or two)…');
  // The flags overrule NODE_ENV=production, and whatever an npm that is running us passes down.
  const flags = ['--include=dev', '--include=optional', '--global=false', '--dry-run=false', `--prefix=${root}`];
  // No package needs its install script, and one of them would try a download.
  await runNode([npm, 'ci', ...flags, '--ignore-scripts', '--no-audit', '--no-fund'], 'The install failed: see above.');
}

checkNode();
checkGitInstall();
if (!isInstalled()) await install();
await runNode(
  ['--import', 'tsx', 'scripts/build.ts', ...(task === 'build' ? args : [])],
  'The build failed: see above.',
);

if (task === 'start') {
  // npm has moved to the project's root, but a relative --data-dir means where the user stands.
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(2, 1, 'serve');
  await import('../dist/gendeck.js');
}
