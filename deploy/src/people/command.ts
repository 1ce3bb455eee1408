import type { Command } from 'commander';
import { withPortalOptions } from '../portal/options.ts';
import type { ImportOptions } from './import.ts';

export function addPeopleCommands(program: Command): void {
  const users = program.command('users').description('load people into a portal');
  withPortalOptions(users.command('import'))
    .description('create and update people from a CSV or xlsx file; one bad row stops them all')
    .argument('<file>')
    .option('--dry-run', 'say what would be created and changed, and write nothing')
    .option('--encoding <name>', "a CSV file's encoding, such as gbk, where it cannot be told")
    .action(async (file: string, options: ImportOptions) => {
      const { importPeople } = await import('./import.ts');
      await importPeople(file, options);
    });

  program
    .command('reset-admin')
    .description('make a user an active administrator with a new password (ORRERY_ADMIN_PASSWORD, or a generated one)')
    .argument('[username]', 'an existing user', 'admin')
    .option('--data <folder>', 'the data folder (default: the database at MONGODB_URI, else .orrery)')
    .action(async (username: string, options: { data?: string }) => {
      const { resetAdministrator } = await import('./reset-admin.ts');
      console.log(await resetAdministrator(username, options));
    });
}
