import { Option, type Command } from 'commander';

export function addCreateCommand(program: Command): void {
  program
    .command('create')
    .description('Write a new app with its service')
    .argument('<name>', 'its name in addresses, such as stock')
    .addOption(new Option('--template <framework>', 'what its pages use').choices(['vue', 'react']).default('vue'))
    .option('--dir <folder>', 'where to write it (default: ./<name>)')
    .action(async (name, options) => (await import('./create.ts')).createApp(name, options));
}
