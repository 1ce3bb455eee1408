import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };

// Each feature folder's command.ts only describes its commands, and imports the code behind them when one is run.
const program = new Command('orrery')
  .description('One portal URL behind which separately deployed apps work as one product')
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how it is used.');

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
