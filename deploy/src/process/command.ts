import { Option, type Command } from 'commander';

export function addProcessCommands(program: Command): void {
  const processes = program.command('process').description('Convert and check process files');
  const encoding = () => new Option('--encoding <name>', "the file's encoding, such as gbk, if it cannot be told");

  processes
    .command('convert')
    .description('Print a BPMN, ferry or wfd process as a process file, with notes on standard error. Needs no portal')
    .argument('<file>', 'the process or form; - for standard input')
    .option(
      '--form <file>',
      'a ferry template or form-making form; may be repeated',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option('--map <file>', 'what the ids in the file stand for: {"users": {"21": "ada"}, "roles": {…}, …}')
    .option('--process <id>', 'which process to take from a BPMN file that has several')
    .option('--key <key>', 'the key that the process gets')
    .addOption(new Option('--to <format>', 'what to print').choices(['json', 'bpmn']).default('json'))
    .addOption(encoding())
    .action(async (file, options) => (await import('./convert.ts')).printConverted(file, options));

  processes
    .command('check')
    .description('Say whether a process file is sound, and name each fault and its node. Needs no portal')
    .argument('<file>', 'the process file; - for standard input')
    .addOption(encoding())
    .action(async (file, options) => (await import('./check.ts')).checkFile(file, options));
}
