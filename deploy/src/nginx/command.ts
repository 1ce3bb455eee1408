import { DEFAULT_PORTS, SERVICES } from '@orrery/routes';
import type { Command } from 'commander';
import { parsePort } from '../ports.ts';

export function addNginxCommand(program: Command): void {
  const command = program
    .command('nginx')
    .description('print an nginx config for services run with "orrery serve"')
    .option('--port <port>', 'the port to listen on (default: 80, or 443 with TLS)', parsePort)
    .option('--host <address>', 'the address to listen on (default: all)')
    .option('--server-name <name>', "the portal's host name", '_');
  for (const name of SERVICES) {
    command.option(`--${name} <host:port,...>`, `the instances of ${name}`, `127.0.0.1:${DEFAULT_PORTS[name]}`);
  }
  command
    .option('--tls-cert <file>', 'serve HTTPS and HTTP/2 with this certificate chain')
    .option('--tls-key <file>', "the certificate's private key")
    .option('--redirect-port <port>', 'with TLS: send plain HTTP on this port to HTTPS', parsePort)
    .option('--trust-proxy <address,...>', 'load balancers in front of nginx whose X-Forwarded-For counts')
    .option('--site', 'print only what belongs in the http block, for conf.d or sites-enabled')
    .option('--run-dir <folder>', "keep nginx's logs, process id and temporary files here, so that it needs no root")
    .action(async (options: Record<string, unknown>) => {
      const { nginxConfig } = await import('./config.ts');
      process.stdout.write(nginxConfig(options, process.env));
    });
}
