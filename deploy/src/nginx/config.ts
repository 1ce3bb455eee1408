import { readFileSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import path from 'node:path';
import {
  ANSWER_TIMEOUT_SECONDS,
  CACHE_FOR_EVER,
  IDLE_CONNECTION_SECONDS,
  policySettings,
  ROUTES,
  securityHeaders,
  STRICT_TRANSPORT,
  UPLOAD_LIMIT_MB,
  type ServiceName,
  type Target,
} from '@orrery/routes';
import { readSettings, type Environment } from '@orrery/service-kit';
import { installationRoot } from '../installation.ts';
import { readOptions, type NginxOptions } from './options.ts';

const indent = (line: string) => line.replace(/^(?=.)/gm, '  ');
const block = (head: string, lines: string[]) => [`${head} {`, ...lines.map(indent), '}'];
const groupOf = (service: ServiceName) => `orrery_${service.replace('-', '_')}`;

/** Writes the config from the route table and the headers that the gateway itself uses. */
export function nginxConfig(given: Record<string, unknown>, environment: Environment): string {
  const options = readOptions(given);
  const { trustProxy, runDir } = options;
  const headers = Object.entries({
    ...securityHeaders(readSettings(policySettings, environment)),
    'x-request-id': '$request_id',
  });

  const site = fill(readFileSync(path.join(installationRoot, 'nginx/orrery.conf.template'), 'utf8'), {
    upstreams: [
      ...upstream('gateway', options.gateway),
      ...upstream('admin', options.admin),
      ...upstream('work-orders', options.workOrders),
      ...upstream('hmi', options.hmi),
    ],
    trustedAddresses: trustProxy.map((address) => `${address} 1;`),
    realAddress: trustProxy.length > 0 ? realAddress(trustProxy) : [],
    headerMaps: headers.flatMap(([name, value], index) =>
      block(`map $upstream_http_${name.replaceAll('-', '_')} $orrery_header_${index}`, [
        `"" "${value}";`,
        'default "";',
      ]),
    ),
    headers: headers.map(([name], index) => `add_header ${name} $orrery_header_${index} always;`),
    locations: ROUTES.flatMap(({ path: pattern, target, about }) => [
      `# ${about}`,
      ...block(`location ~ "${pattern.source.replaceAll('\\/', '/')}"`, directivesFor(target)),
    ]),
    listen: listen(options),
    redirectToTls: redirectToTls(options),
    serverName: [options.serverName],
    accessLog: [`"${runDir ?? '/var/log/nginx'}/access.log"`],
    strictTransport: [STRICT_TRANSPORT],
    cacheForEver: [CACHE_FOR_EVER],
    uploadLimit: [String(UPLOAD_LIMIT_MB)],
    answerTimeout: [String(ANSWER_TIMEOUT_SECONDS)],
  });

  const heading = '# Written by "orrery nginx". To change it, run that again with other options.';
  return [heading, '', ...(options.site ? [site] : wholeConfig(site, runDir)), ''].join('\n');
}

/** Puts each value's lines in place of its `{{name}}`, keeping the indent. A line left empty is dropped. */
function fill(template: string, values: Record<string, string[]>): string {
  const valueOf = (name: string) => {
    const lines = values[name];
    if (!lines) throw new Error(`The nginx template names {{${name}}}, which has no value.`);
    return lines;
  };
  return template
    .replace(/^( *)\{\{(\w+)\}\}\r?\n/gm, (_line, margin: string, name: string) =>
      valueOf(name)
        .map((line) => `${margin}${line}\n`)
        .join(''),
    )
    .replace(/\{\{(\w+)\}\}/g, (_mark, name: string) => valueOf(name).join(' '))
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

function upstream(service: ServiceName, instances: string[]): string[] {
  const spares = [
    '# An instance that failed is left alone for a while, unless all have: it may be back already.',
    ...instances.map((instance) => `server ${instance} max_fails=0 backup;`),
  ];
  return block(`upstream ${groupOf(service)}`, [
    ...instances.map((instance) => `server ${instance} fail_timeout=5s;`),
    ...(instances.length > 1 ? spares : []),
    'keepalive 256;',
    `keepalive_timeout ${IDLE_CONNECTION_SECONDS}s;`,
  ]);
}

function directivesFor(target: Target): string[] {
  const passTo = (service: ServiceName) => `proxy_pass http://${groupOf(service)};`;
  switch (target.kind) {
    case 'service':
      return [passTo(target.service)];
    case 'release':
      return ['proxy_hide_header cache-control;', passTo('admin')];
    case 'team-service':
    case 'gateway':
    case 'shell-file':
    case 'page':
      return [passTo('gateway')];
    case 'private':
      return ['return 404;'];
  }
}

function realAddress(proxies: string[]): string[] {
  const trusted = proxies.map((address) => `set_real_ip_from ${address};`);
  return [...trusted, 'real_ip_header X-Forwarded-For;', 'real_ip_recursive on;'];
}

function socket(host: string | undefined, port: number): string {
  if (!host) return String(port);
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function listen({ host, port, tlsCert, tlsKey }: NginxOptions): string[] {
  if (!tlsCert) return [`listen ${socket(host, port ?? 80)};`];
  return [
    // The newer "http2 on" is unknown to the nginx of Debian 12. This form works in both.
    `listen ${socket(host, port ?? 443)} ssl http2;`,
    `ssl_certificate "${tlsCert}";`,
    `ssl_certificate_key "${tlsKey}";`,
    'ssl_protocols TLSv1.2 TLSv1.3;',
    'ssl_session_cache shared:orrery:10m;',
  ];
}

function redirectToTls({ host, port = 443, redirectPort, serverName }: NginxOptions): string[] {
  if (!redirectPort) return [];
  return block('server', [
    `listen ${socket(host, redirectPort)};`,
    `server_name ${serverName};`,
    'access_log off;',
    `return 308 https://$host${port === 443 ? '' : `:${port}`}$request_uri;`,
  ]);
}

function wholeConfig(site: string, runDir?: string): string[] {
  const ownFiles = runDir ? [`pid "${runDir}/nginx.pid";`, `error_log "${runDir}/error.log";`] : [];
  const temporary = runDir ? ['client_body', 'proxy', 'fastcgi', 'scgi', 'uwsgi'] : [];
  return [
    'worker_processes auto;',
    'worker_rlimit_nofile 8192;',
    ...ownFiles,
    '',
    ...block('events', ['worker_connections 4096;']),
    '',
    ...block('http', [...temporary.map((kind) => `${kind}_temp_path "${runDir}/${kind}";`), site]),
  ];
}
