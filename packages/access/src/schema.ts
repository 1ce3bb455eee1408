import { z } from 'zod';
import { walk, type Resource, type ResourceNode } from './resource.ts';

export const RESOURCE_LIMITS = { nodes: 10_000, depth: 12 } as const;

export const nameSchema = z
  .string()
  .max(100)
  .regex(/^[^\s:*\p{Cc}]+$/u, 'Use at least one character, and no space, ":" or "*".');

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

export const titleSchema = z.union([
  z.string().trim().min(1).max(200),
  z
    .record(z.string().regex(/^[a-z]{2,3}(-[A-Za-z0-9]+)*$/), z.string().trim().min(1).max(200))
    .refine((title) => Object.keys(title).length > 0, 'Give the title in at least one language.'),
]);

/** Browsers drop control characters and read `\` as `/`, which would let an address leave the portal or run a script. */
const addressSchema = z
  .string()
  .max(2000)
  .regex(
    /^(?:https?:\/\/\S+|(?!\/\/|\s|[A-Za-z][A-Za-z0-9+.-]*:)[^\p{Cc}\\]*)$/u,
    'Use a path, or an http or https address.',
  );

export const resourceFieldsSchema = z.object({
  id: z.string().min(1).max(1300),
  name: nameSchema,
  title: titleSchema,
  type: z.enum(['MD', 'MN', 'BT']),
  uri: addressSchema.optional(),
  componentPath: z.string().max(300).optional(),
  icon: z.string().max(100).optional(),
  sort: z.number().optional(),
  redirectUri: addressSchema.optional(),
  hidden: z.boolean().optional(),
  disabled: z.boolean().optional(),
  noCache: z.boolean().optional(),
  fullScreen: z.boolean().optional(),
  alwaysShow: z.boolean().optional(),
  public: z.boolean().optional(),
  roles: z.array(z.string().min(1).max(64)).max(500).optional(),
  permission: z
    .string()
    .max(200)
    .regex(/^[^\s*]+$/, 'A second code holds no space and no wildcard.')
    .optional(),
});

export const resourceSchema: z.ZodType<Resource, Resource> = resourceFieldsSchema
  .extend({ children: z.lazy(() => z.array(resourceSchema)).optional() })
  .meta({ id: 'Resource' });

export const resourceNodeSchema: z.ZodType<ResourceNode, ResourceNode> = resourceFieldsSchema
  .extend({
    code: z.string(),
    secondCode: z.string().optional(),
    path: z.string().optional(),
    declared: z.boolean(),
    children: z.lazy(() => z.array(resourceNodeSchema)),
  })
  .meta({ id: 'ResourceNode' });

/** What is wrong with the shape of a module whose fields are each valid. */
export function moduleFaults(module: Resource): string[] {
  const faults = module.type === 'MD' ? [] : [`"${module.name}" is at the top, so it must be a module (MD).`];
  const ids = new Map<string, string>();
  const codes = new Set<string>();
  for (const { node, ancestors } of walk(module)) {
    const code = [...ancestors, node].map(({ name }) => name).join(':');
    if (ancestors.length > RESOURCE_LIMITS.depth) return [`${code} is over ${RESOURCE_LIMITS.depth} levels deep.`];
    if (ids.size >= RESOURCE_LIMITS.nodes) return [`${module.name} has over ${RESOURCE_LIMITS.nodes} nodes.`];
    if (ids.has(node.id)) faults.push(`${ids.get(node.id)} and ${code} share the id "${node.id}".`);
    if (codes.has(code)) faults.push(`Two nodes have the code ${code}.`);
    if (ancestors.length > 0 && node.type === 'MD') faults.push(`${code} is a module inside a module.`);
    if (node.type === 'BT' && node.children?.length) faults.push(`${code} is a button, so it cannot have children.`);
    ids.set(node.id, code);
    codes.add(code);
  }
  return faults;
}
