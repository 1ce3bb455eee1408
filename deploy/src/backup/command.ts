import type { Command } from 'commander';

const DATA = ['--data <folder>', 'the data folder (default: the database at MONGODB_URI, else .orrery)'] as const;

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('write every database, with its stored files, to one file')
    .argument('<file>')
    .option(...DATA)
    .action(async (file: string, options: { data?: string }) => {
      const { backup } = await import('./backup.ts');
      console.log(await backup(file, options));
    });

  program
    .command('restore')
    .description('load a backup into a portal that is not running')
    .argument('<file>')
    .option(...DATA)
    .option('--replace', 'delete the data that is there now')
    .action(async (file: string, options: { data?: string; replace?: boolean }) => {
      const { restore } = await import('./restore.ts');
      console.log(await restore(file, options));
    });
}
