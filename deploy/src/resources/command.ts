import { Option, type Command } from 'commander';
import { withPortalOptions } from '../portal/options.ts';

const MAP_HELP = `
A map says what the file cannot. Give --map as often as needed, or join entries with commas:
  --map parent=up_id        the column that holds a field
  --map 'hidden=!hidden'    a flag whose column says the opposite
  --map type:2=BT           what a type value means: MD, MN, BT, folder or skip
  --map menu-map.json       the same in a file: {"columns": {…}, "types": {…}, "invert": […]}`;

function withMenuOptions(command: Command): Command {
  return command
    .argument('<file...>', 'JSON, a route file, CSV or xlsx; - for standard input')
    .option('--module <name>', 'the module for menus that are in none; also renames or picks a module')
    .option('--map <entries>', 'name columns, type values and inverted flags', (entry, earlier: string[] = []) => [
      ...earlier,
      entry,
    ])
    .option('--encoding <name>', "the file's encoding, such as gbk, if it cannot be told")
    .addHelpText('after', MAP_HELP);
}

export function addResourcesCommands(program: Command): void {
  const resources = program.command('resources').description('Convert and import menus');

  withMenuOptions(resources.command('convert'))
    .description('Print a menu file as an array of modules, or as SQL. Needs no portal')
    .addOption(new Option('--to <format>', 'what to print').choices(['json', 'sql']).default('json'))
    .option('--language <code>', 'the language of the titles in SQL', 'en')
    .option('--out <file>', 'write to this file instead of standard output')
    .action(async (files, options) => (await import('./convert.ts')).convertMenus(files, options));

  withPortalOptions(withMenuOptions(resources.command('import')))
    .description('Load a menu file into a portal')
    .option('--dry-run', 'show what would change, and change nothing')
    .action(async (files, options) => (await import('./import.ts')).importMenus(files, options));
}
