import type { Command } from 'commander';
import { parsePort } from '../ports.ts';

export interface StartOptions {
  demo?: boolean;
  port: number;
  host: string;
  data: string;
  mqttPort?: number;
}

export function withStartOptions(command: Command): Command {
  return command
    .option('--demo', 'load a demo company on the first start, and run its stations')
    .option('--port <port>', "the portal's port; 0 takes any free one", parsePort, 8080)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 for all', '127.0.0.1')
    .option('--data <folder>', 'where data is kept', '.orrery')
    .option('--mqtt-port <port>', "the MQTT broker's port (default: a free one, kept in the data folder)", parsePort);
}

export function addStartCommand(program: Command): void {
  withStartOptions(program.command('start'))
    .description('run a whole portal: MongoDB, the gateway and the three services')
    .action(async (options: StartOptions) => {
      const { runPortal } = await import('./run-portal.ts');
      await runPortal(options);
    });
}
