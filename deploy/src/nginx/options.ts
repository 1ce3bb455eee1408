import path from 'node:path';
import { z } from 'zod';

const listOf = (item: z.ZodType<string, string>) =>
  z
    .string()
    .transform((list) => list.split(',').map((one) => one.trim()))
    .pipe(z.array(item));

const instances = listOf(z.string().regex(/^([\w.-]+|\[[\da-f:]+\]):\d{1,5}$/i, 'must list host:port pairs'));
const address = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must list addresses or ranges, as 10.0.0.0/8');

// nginx has no way to escape a dollar sign.
const file = z
  .string()
  .transform((given) => path.resolve(given))
  .refine((whole) => !/["$\\\n]/.test(whole), 'cannot hold a quote, a dollar sign, a backslash or a line break');

// Every value ends up in the config, so each is held to a shape that cannot end its directive.
const schema = z
  .object({
    port: z.number().min(1, 'must be at least 1').optional(),
    host: z.union([z.ipv4(), z.ipv6(), z.literal('localhost')], 'must be an IP address').optional(),
    serverName: z.string().regex(/^[\w.*-]+( [\w.*-]+)*$/, 'must be a host name'),
    gateway: instances,
    admin: instances,
    workOrders: instances,
    hmi: instances,
    tlsCert: file.optional(),
    tlsKey: file.optional(),
    redirectPort: z.number().min(1, 'must be at least 1').optional(),
    trustProxy: listOf(address).default([]),
    site: z.boolean().default(false),
    runDir: file.optional(),
  })
  .refine(({ tlsCert, tlsKey }) => !tlsCert || tlsKey, { path: ['tlsCert'], error: 'needs --tls-key' })
  .refine(({ tlsCert, tlsKey }) => !tlsKey || tlsCert, { path: ['tlsKey'], error: 'needs --tls-cert' })
  .refine(({ tlsCert, redirectPort }) => !redirectPort || tlsCert, {
    path: ['redirectPort'],
    error: 'needs --tls-cert',
  });

export type NginxOptions = z.infer<typeof schema>;

export function readOptions(given: Record<string, unknown>): NginxOptions {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const flagOf = (key: unknown) => `--${String(key).replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  throw new Error(result.error.issues.map((issue) => `${flagOf(issue.path[0])} ${issue.message}`).join('; '));
}
