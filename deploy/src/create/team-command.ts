// The `orrery` that a created app carries: what a team needs, without the portal itself.
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addReleaseCommands } from '../releases/command.ts';

const program = new Command('orrery')
  .description("Release this app to a portal. The portal's own installation has the other commands")
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how it is used.');

addReleaseCommands(program);

program
  .command('codes')
  .description('Write the codes in resources.json as typed constants, to service/generated/codes.ts')
  // The plugin is the app's own copy, so this and the dev server cannot disagree.
  .action(async () => (await import('@orrery/vite-plugin/codes')).writeCodes(process.cwd()));

await program.parseAsync().catch((error: Error) => {
  console.error(`orrery: ${error.message}`);
  process.exitCode = 1;
});
