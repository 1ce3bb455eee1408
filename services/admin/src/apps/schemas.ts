import { z } from 'zod';

/** First segments of addresses that the portal itself answers. */
const RESERVED = [
  'api',
  'apps',
  'assets',
  'gateway',
  'healthz',
  'home',
  'livez',
  'login',
  'metrics',
  'no-permission',
  'profile',
];

export const appNameSchema = z
  .string()
  .regex(/^[a-z][a-z0-9-]{0,39}$/, 'Use up to 40 small letters, digits and hyphens, starting with a letter.')
  .refine((name) => !RESERVED.includes(name), 'The portal uses that name itself.');

export const versionSchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w.+-]{0,63}$/, 'Use up to 64 letters, digits and . _ + -, starting with a letter or digit.');

const paths = z.array(z.string());

/** The parts of a manifest that a browser gets. */
export const manifestFilesSchema = z.object({
  name: z.string(),
  version: z.string(),
  entry: z.string(),
  files: paths,
  views: z.record(z.string(), paths),
  background: z.string().optional(),
});

export const manifestSchema = manifestFilesSchema.extend({
  format: z.literal(1),
  version: versionSchema,
  contract: z.number().int(),
});

export const appEntrySchema = manifestFilesSchema
  .extend({ module: z.string(), base: z.string() })
  .meta({ id: 'AppEntry' });
