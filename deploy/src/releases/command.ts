import { InvalidArgumentError, type Command } from 'commander';
import { withPortalOptions } from '../portal/options.ts';

function wholeNumber(least: number, most: number) {
  return (text: string): number => {
    const value = Number(/^(\d+)%?$/.exec(text)?.[1]);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`);
  };
}

const percent = wholeNumber(0, 100);
const list = (text: string) => text.split(',').flatMap((item) => item.trim() || []);

export function addReleaseCommands(program: Command): void {
  const command = (name: string) => withPortalOptions(program.command(name));
  const canaryCommand = (name: string) =>
    command(name).option(
      '--withdraw-after <users>',
      'withdraw the canary once it has failed for this many users (default: 3)',
      wholeNumber(1, 1000),
    );
  const pointers = () => import('./pointers.ts');

  canaryCommand('publish')
    .description('Upload a release and make it live')
    .argument('<dist>', 'the folder that the build wrote')
    .option('--version <version>', "in place of the build's own")
    .option('--canary <percent>', 'give it only to this share of users', percent)
    .option('--canary-roles <keys>', 'give it to the holders of these roles, separated by commas', list)
    .action(async (folder, options) => (await import('./publish.ts')).publish(folder, options));

  canaryCommand('canary')
    .description('Change who gets the canary')
    .argument('<app>')
    .option('--version <version>', 'make this kept release the canary')
    .option('--percent <percent>', 'the share of users who get it', percent)
    .option('--roles <keys>', 'the roles whose holders get it, separated by commas', list)
    .action(async (app, options) => (await pointers()).changeCanary(app, options));

  command('promote')
    .description('Make the canary live for everyone')
    .argument('<app>')
    .option('--version <version>', 'make this kept release live instead')
    .action(async (app, options) => (await pointers()).promote(app, options));

  command('rollback')
    .description('End the canary or, if there is none, go back to the release that was live before')
    .argument('<app>')
    .action(async (app, options) => (await pointers()).rollBack(app, options));

  command('releases')
    .description("List an app's latest releases and load errors")
    .argument('<app>')
    .action(async (app, options) => (await import('./list.ts')).listReleases(app, options));
}
