import type { Command } from 'commander';
import type { BackupFlags } from './backup';
import type { RestoreFlags } from './restore';
import { stopSignal } from './stop-signal';

export function addBackupCommands(program: Command): void {
  const commandOnData = (name: string) =>
    program
      .command(name)
      .option('--data-dir <folder>', 'the data folder, as given to "gendeck serve"')
      .option('--demo', "use the demo's data");

  commandOnData('backup')
    .description('write the whole database to one file, whether or not the server is running')
    .argument('<file>', 'the file to write')
    .option('--with-key', "include the key to the channels' secrets")
    .option('--replace', 'replace the file if it exists')
    .action(async (file: string, flags: BackupFlags) =>
      (await import('./backup')).backupCommand(file, flags, stopSignal()),
    );

  commandOnData('restore')
    .description('load a backup, while the server is stopped')
    .argument('<file>', 'a file that "gendeck backup" wrote')
    .option('--check', 'only check that the file is sound, and that this GenDeck can restore it')
    .option('--replace', 'replace the data that is there')
    .option('--send-waiting', 'send the messages and reports that were still owed when the backup was taken')
    .action(async (file: string, flags: RestoreFlags) => (await import('./restore')).restoreCommand(file, flags));
}
