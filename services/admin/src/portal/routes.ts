import { createHash } from 'node:crypto';
import { publicPages, type PortalInfo } from '@orrery/access';
import { resourceNodeSchema } from '@orrery/access/schema';
import { invalid, notFound, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { currentPolicy, freshPolicy, type Policy } from '../access/policy.ts';
import { appEntrySchema } from '../apps/schemas.ts';
import { codes } from '../generated/codes.ts';
import { revisionSchema } from '../records/keys.ts';
import { acceptFiles, uploadOf } from '../tables/upload.ts';
import { portal, PORTAL_KEY, portalSettingsSchema } from './model.ts';

const LOGO_LIMIT = 1024 * 1024;

/** SVG is left out: it can carry scripts. */
const IMAGE_TYPES: [type: string, start: RegExp][] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/webp', /^52494646.{8}57454250/],
];

const portalSchema = z.object({
  name: z.string(),
  logo: z.string().optional(),
  singleSignOn: z.string().optional(),
  publicPages: z.array(z.object({ app: appEntrySchema, page: resourceNodeSchema })),
});

const response = { 200: portalSettingsSchema.extend({ logo: z.string().optional(), revision: z.number() }) };

const logoAddress = ({ portal }: Policy) => portal?.logo && `/api/admin/portal/logo?v=${portal.logo.hash}`;

async function show() {
  const policy = await freshPolicy();
  return { ...policy.settings, logo: logoAddress(policy), revision: policy.portal?.revision ?? 0 };
}

export function portalRoutes(api: Api, singleSignOn: string | undefined): void {
  acceptFiles(api);

  api.get(
    '/portal',
    {
      config: { permission: 'public' },
      schema: { summary: 'What shows before sign-in', response: { 200: portalSchema } },
    },
    async (): Promise<PortalInfo> => {
      const policy = await currentPolicy();
      const pages = [...policy.modules.values()].flatMap(({ live: { tree, entry: app } }) =>
        app ? publicPages(tree).map((page) => ({ app, page })) : [],
      );
      return { name: policy.settings.name, logo: logoAddress(policy), singleSignOn, publicPages: pages };
    },
  );

  api.get(
    '/portal/logo',
    { config: { permission: 'public' }, schema: { summary: "The portal's logo" } },
    async (_request, reply) => {
      const logo = (await currentPolicy()).portal?.logo;
      if (!logo) throw notFound('The portal has no logo.');
      return reply
        .type(logo.type)
        .header('cache-control', 'public, max-age=86400')
        .send(Buffer.from(logo.base64, 'base64'));
    },
  );

  api.get(
    '/settings',
    { config: { permission: codes.systemSetting }, schema: { summary: 'Read the settings', response } },
    show,
  );

  api.patch(
    '/settings',
    {
      config: { permission: codes.systemSettingEdit },
      schema: {
        summary: 'Change settings',
        body: portalSettingsSchema.partial().extend({ revision: revisionSchema }),
        response,
      },
    },
    async ({ identity, body: { revision, ...patch } }) => {
      const change = { actor: identity.username, action: 'edit', revision };
      await portal.change(PORTAL_KEY, change, ({ settings }) => ({ settings: { ...settings, ...patch } }));
      return show();
    },
  );

  api.put(
    '/settings/logo',
    {
      bodyLimit: LOGO_LIMIT,
      config: { permission: codes.systemSettingEdit },
      schema: { summary: 'Set the logo: the body is a PNG, JPEG or WebP file', response },
    },
    async (request) => {
      const bytes = uploadOf(request);
      const [type] = IMAGE_TYPES.find(([, start]) => start.test(bytes.toString('hex', 0, 12))) ?? [];
      if (!type) throw invalid('logo', say('Use a PNG, JPEG or WebP picture.', '请使用 PNG、JPEG 或 WebP 图片。'));
      const logo = {
        type,
        base64: bytes.toString('base64'),
        hash: createHash('sha256').update(bytes).digest('hex').slice(0, 16),
      };
      await portal.change(PORTAL_KEY, { actor: request.identity.username, action: 'edit' }, () => ({ logo }));
      return show();
    },
  );

  api.delete(
    '/settings/logo',
    { config: { permission: codes.systemSettingEdit }, schema: { summary: 'Remove the logo', response } },
    async ({ identity }) => {
      await portal.change(PORTAL_KEY, { actor: identity.username, action: 'edit' }, () => ({ logo: undefined }));
      return show();
    },
  );
}
