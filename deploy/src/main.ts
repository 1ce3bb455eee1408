import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addBackupCommands } from './backup/command.ts';
import { addCreateCommand } from './create/command.ts';
import { addNginxCommand } from './nginx/command.ts';
import { addReleaseCommands } from './releases/command.ts';
import { addProcessCommands } from './process/command.ts';
import { addResourcesCommands } from './resources/command.ts';
import { addPeopleCommands } from './people/command.ts';
import { addServeCommand } from './serve/command.ts';
import { addStartCommand } from './start/command.ts';
import { addStationCommand } from './station/command.ts';

// Each feature folder's command.ts only describes its commands, and imports the code behind them when one is run.
const program = new Command('orrery')
  .description('One portal URL behind which separately deployed apps work as one product')
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how it is used.');

addStartCommand(program);
addServeCommand(program);
addCreateCommand(program);
addReleaseCommands(program);
addPeopleCommands(program);
addResourcesCommands(program);
addProcessCommands(program);
addStationCommand(program);
addNginxCommand(program);
addBackupCommands(program);

// A command that a portal runs, such as a demo station, ends with that portal. Listening must not keep it alive.
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();

// As in `orrery nginx | head`: the reader has what it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(`orrery: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
