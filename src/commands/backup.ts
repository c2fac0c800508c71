import type { Command } from 'commander';
import { Backups } from '../backup/index.js';
import { withModules } from './with-modules.js';
import { writeWhole } from './write-whole.js';

export function addBackupCommands(program: Command): void {
  program
    .command('backup <file>')
    .description('write one consistent archive of everything, also while the site runs')
    .action(backUp);
  program
    .command('restore <file>')
    .description('restore a backup into a database that has no articles or customers')
    .action(restore);
}

async function backUp(file: string): Promise<void> {
  await withModules((modules) => writeWhole(file, (target) => modules.get(Backups).write(target)));
  console.log(`The backup is in ${file}.`);
}

async function restore(file: string): Promise<void> {
  await withModules((modules) => modules.get(Backups).restore(file));
  console.log('The site is restored. Sends are paused, and everyone must sign in again.');
}
