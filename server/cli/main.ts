#!/usr/bin/env node
// Wires the commands, and nothing else. Each is loaded when it is asked for, so that the small ones start fast.
import { Command } from 'commander';
import { GenDeckError } from '@/lib/errors';
import { description, version } from '@/package.json';
import type { ServeFlags } from '../settings';
import { addBackupCommands } from './backup-commands';
import type { ProbeOptions } from './probe';
import type { UnitFlags } from './simulate-units';
import { stopSignal } from './stop-signal';
import type { ResetFlags } from './user-reset';

function report(error: unknown) {
  // Anything else is a fault of ours, and its stack is what a bug report needs.
  console.error(error instanceof GenDeckError ? `gendeck: ${error.message.replace(/\s*\n\s*/g, ' ')}` : error);
  process.exitCode = 1;
}

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || report(error));

const program = new Command('gendeck')
  .description(description)
  .version(version)
  .configureOutput({
    outputError: (text, write) =>
      write(
        `gendeck: ${text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' ')}\n`,
      ),
  });

program
  .command('serve')
  .description('run the dashboard')
  .option('--port <number>', 'port to listen on, or 0 for any free one (default: 3000)')
  .option('--host <address>', 'address to listen on (default: 127.0.0.1)')
  .option('--data-dir <folder>', "where the data is kept (default: gendeck in the user's data folder)")
  .option('--public-url <url>', 'the address that people use, if a proxy stands in front')
  .option('--role <role>', 'web or worker, as one of several processes (default: one process does both)')
  .option('--worker-name <name>', 'the name that links are pinned to (default: the host name)')
  .option('--demo', 'run simulated sites, kept apart from real data')
  .action(async (flags: ServeFlags) => {
    const signal = stopSignal();
    // The pages are built for production, and React must be loaded to match.
    Object.assign(process.env, { NODE_ENV: 'production' });
    await import('./serve').then(({ serveCommand }) => serveCommand(flags, signal)).catch(report);
    // A start that was given up may still hold a connection open.
    process.exit();
  });

program
  .command('models')
  .description('list the supported controllers')
  .option('--json', 'print JSON, with every point')
  .action(async (options: { json?: boolean }) => (await import('./models')).modelsCommand(options));

program
  .command('read')
  .description('read a controller once, without a database and without writing to it')
  .argument('<model>', 'a model id, as "gendeck models" lists them')
  .argument('<link>', 'such as tcp://127.0.0.1:502')
  .option('--unit <id>', 'Modbus unit id', '1')
  .option('--timeout <ms>', 'how long to wait for each answer, in milliseconds')
  .option('--json', 'print JSON')
  .action(async (model: string, link: string, options: { unit: string; json?: boolean; timeout?: string }) =>
    (await import('./read')).readCommand(model, link, options),
  );

program
  .command('probe')
  .description('find out which controllers are on a link, without writing to them')
  .argument('<link>', 'such as rtu-over-tcp://127.0.0.1:4001')
  .option('--unit <id>', 'Modbus unit id (default: 1)')
  .option('--scan [range]', 'ask a range of unit ids (default: 1-32)')
  .option('--timeout <ms>', 'how long to wait for each answer (default: 1500, or 500 in a scan)')
  .option('--json', 'print JSON')
  .action(async (link: string, options: ProbeOptions) =>
    (await import('./probe')).probeCommand(link, options, stopSignal()),
  );

program
  .command('simulate')
  .description('serve simulated controllers, and take commands on standard input')
  .argument('<model>', 'a model id, or several for one bus: ats-245-dc,hgm8151@7')
  .argument('[link]', 'where to listen; port 0 takes any free one (default: tcp://127.0.0.1:5020)')
  .option('--unit <id>', 'Modbus unit id of the first model (default: 1)')
  .option('--device-number <number>', 'the variant that function 17 reports, such as 0x36')
  .option('--option <key=value>', 'a model option; may be repeated', (pair, pairs: string[] = []) => [...pairs, pair])
  .option('--remote-disabled', 'start with remote control disabled at the panel')
  .option('--locked', 'start with the function lock on')
  .action(async (model: string, link: string | undefined, flags: UnitFlags) => {
    const signal = stopSignal();
    await (await import('./simulate')).simulateCommand(model, link, flags, signal);
  });

program
  .command('reset-password')
  .description('give a user a new password, whether or not the server is running')
  .argument('<email>', "the user's mail address")
  .option('--disable-totp', 'also turn off their two-step sign-in')
  .option('--data-dir <folder>', 'the data folder, as given to "gendeck serve"')
  .option('--demo', "use the demo's data")
  .action(async (email: string, flags: ResetFlags) =>
    (await import('./user-reset')).resetPasswordCommand(email, flags),
  );

addBackupCommands(program);

await program.parseAsync().catch(report);
