import { titleSchema } from '@orrery/access/schema';
import { z } from 'zod';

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

export const addressSchema = z
  .url({ protocol: /^https?$/, error: 'Use an address that starts with http:// or https://.' })
  .max(500)
  .refine((url) => !/^[^/]+\/\/[^/?#]*@/.test(url), 'The address may not hold a username or password.');

export const hostedSchema = z.object({ kind: z.enum(['qiankun', 'iframe']), url: addressSchema });

export const appEntrySchema = manifestFilesSchema
  .extend({ module: z.string(), base: z.string(), hosted: hostedSchema.optional(), canary: z.boolean().optional() })
  .meta({ id: 'AppEntry' });

export const appParams = z.object({ name: z.string() });

export const percentSchema = z.number().int().min(0).max(100);
export const rolesSchema = z.array(z.string().min(1).max(64)).max(100);
export const withdrawAfterSchema = z.number().int().min(1).max(1000);

export const pointersSchema = z.object({
  live: z.string().optional(),
  canary: z
    .object({
      version: z.string(),
      percent: z.number(),
      roles: z.array(z.string()),
      withdrawAfter: z.number(),
      failedFor: z.array(z.string()),
    })
    .optional(),
});

export const appSchema = pointersSchema
  .extend({
    name: z.string(),
    module: z.string(),
    title: titleSchema,
    revision: z.number(),
    bundled: z.boolean(),
    serviceUrl: z.string().optional(),
    hosted: hostedSchema.optional(),
    previous: z.string().optional().describe('The version that was live before this one'),
    withdrawn: z.object({ version: z.string(), users: z.number(), at: z.date() }).optional(),
    tokens: z.object({ deploy: z.boolean(), service: z.boolean() }).describe('Which tokens the app has'),
  })
  .meta({ id: 'App' });
