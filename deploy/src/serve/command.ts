import { pathToFileURL } from 'node:url';
import { DEFAULT_PORTS, SERVICES, type ServiceName } from '@orrery/routes';
import { Argument, type Command } from 'commander';
import { installation } from '../installation.ts';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('run one service, configured by environment (see docs/settings.md)')
    .addArgument(new Argument('<service>').choices(SERVICES))
    .action(async (name: ServiceName) => {
      const { env } = process;
      env.PORT ||= String(DEFAULT_PORTS[name]);
      if (name === 'gateway') env.ORRERY_SHELL_DIR ||= installation.shell();
      if (name === 'admin') env.ORRERY_BUNDLED_APPS ||= installation.apps().join(',');
      // In this process, so that signals reach the service itself.
      await import(pathToFileURL(installation.service(name)).href);
    });
}
