import { Option, type Command } from 'commander';

export interface PortalOptions {
  url: string;
  token?: string;
}

/** Adds the options of every command that talks to a portal. */
export function withPortalOptions(command: Command): Command {
  return command
    .addOption(new Option('--url <url>', "the portal's address").env('ORRERY_URL').default('http://127.0.0.1:8080'))
    .addOption(new Option('--token <token>', 'a bearer token, or an app’s deploy token').env('ORRERY_TOKEN'));
}
