import { z } from 'zod';

/** `1`, `true`, `yes` or `on`, and their opposites. */
export const switchSetting = z.stringbool().default(false);

export const urlSetting = z.url({ protocol: /^https?$/, error: 'must be an http or https address' });

/** A comma-separated list. */
export const listSetting = z
  .string()
  .default('')
  .transform((list) => list.split(',').flatMap((item) => item.trim() || []));

/** What every process that listens reads. */
export const serverSettings = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(8080),
  HOST: z.string().default('127.0.0.1'),
  LOG_LEVEL: z.enum(['trace', 'debug', 'info', 'warn', 'error', 'silent']).default('info'),
  ORRERY_TRUST_PROXY: listSetting,
  ORRERY_PUBLIC_URL: urlSetting.optional(),
});

export const serviceSettings = serverSettings.extend({
  MONGODB_URI: z.string().regex(/^mongodb(\+srv)?:\/\//, 'must start with mongodb:// or mongodb+srv://'),
  ORRERY_DATABASE: z
    .string()
    .regex(/^[\w-]{1,40}$/, 'may hold up to 40 letters, digits, "_" and "-"')
    .optional(),
  ORRERY_ADMIN_URL: urlSetting.optional(),
  ORRERY_SERVICE_TOKEN: z.string().optional(),
  ORRERY_REQUEST_LIMIT: z.coerce.number().int().min(2).default(512),
  ORRERY_DEMO: switchSetting,
});

export type ServerSettings = z.infer<typeof serverSettings>;
export type ServiceSettings = z.infer<typeof serviceSettings>;
export type Environment = Record<string, string | undefined>;

/** Reads settings from the environment, where empty means unset. The error names each bad one, never its value. */
export function readSettings<Schema extends z.ZodType>(schema: Schema, environment: Environment): z.output<Schema> {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const result = schema.safeParse(given, { error: ({ input }) => (input === undefined ? 'is not set' : undefined) });
  if (result.success) return result.data;
  throw new Error(result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '));
}
