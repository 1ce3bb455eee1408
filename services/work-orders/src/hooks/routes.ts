import { randomBytes } from 'node:crypto';
import { can, conflict, invalid, notFound, say, type Api, type Identity } from '@orrery/service-kit';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { requireCode } from '../orders/act.ts';
import { valuesSchema } from '../orders/schemas.ts';
import { processesUsing } from '../processes/references.ts';
import { DESIGNERS } from '../processes/routes.ts';
import { keyParams as params } from '../records/revisions.ts';
import { recordRoutes } from '../records/routes.ts';
import { attemptHook, SCRIPTS_OFF, scriptsAreOn } from './call.ts';
import { hookFields, hookRuns, hooks, type Hook, type HookRun } from './model.ts';
import { samplePayload } from './payload.ts';
import { hookRunRoutes, runSchema, showRun } from './runs.ts';

function requireScriptRight(identity: Identity, ...touched: (Hook | undefined)[]): void {
  if (touched.some((hook) => hook && hook.kind !== 'webhook')) requireCode({ identity }, codes.designHookScript);
}

/** A script, an address and a secret can each hold a credential. */
function visiblePart({ url, secret, script, ...hook }: Hook, identity: Identity): Hook {
  return {
    ...hook,
    ...(can(identity, codes.designHook) && { url }),
    ...(can(identity, [codes.designHookEdit, codes.designHookCreate]) && { secret }),
    ...(can(identity, codes.designHookScript) && { script }),
  };
}

export function hookRoutes(api: Api, engine: Engine): void {
  const { settings } = engine.context;

  function prepare(given: Hook, identity: Identity, current?: Hook): Hook {
    requireScriptRight(identity, given, current);
    const { url, secret = current?.secret, script, ferryArgument = false, ...common } = given;
    if (given.kind === 'webhook') {
      if (!url) throw invalid('url', say('Give the address to post to.', '请填写接收地址。'));
      return { ...common, url, secret: secret ?? `whsec_${randomBytes(32).toString('base64')}` };
    }
    // A demo must load its script even where the operator has turned running it off.
    if (!scriptsAreOn(settings) && !settings.ORRERY_DEMO)
      throw conflict('scripts-off', say(SCRIPTS_OFF, '脚本未启用。运维人员可通过 ORRERY_ALLOW_SCRIPTS 启用。'));
    if (!script?.trim()) throw invalid('script', say('Write the script.', '请填写脚本。'));
    return { ...common, script, ferryArgument };
  }

  recordRoutes<Hook>(api, {
    path: '/hooks',
    noun: 'Hook',
    records: hooks,
    fields: hookFields,
    permissions: {
      read: [codes.designHook, ...DESIGNERS],
      create: codes.designHookCreate,
      edit: codes.designHookEdit,
      delete: codes.designHookDelete,
    },
    prepare,
    visiblePart,
    checkDelete: (hook, identity) => requireScriptRight(identity, hook),
    usedBy: (key) => processesUsing('hook', key),
  });

  api.get(
    '/hook-settings',
    {
      config: { permission: codes.designHook },
      schema: { summary: 'Whether scripts are on', response: { 200: z.object({ scripts: z.boolean() }) } },
    },
    () => ({ scripts: scriptsAreOn(settings) }),
  );

  api.post(
    '/hooks/:key/test',
    {
      config: { permission: codes.designHookTest },
      schema: {
        summary: 'Run a hook once, on a made-up order with these values',
        params,
        body: z.object({ data: valuesSchema.default({}) }),
        response: { 200: runSchema },
      },
    },
    async ({ params: { key }, body, identity }) => {
      const hook = await hooks().findOne({ _id: key });
      if (!hook) throw notFound(say(`There is no hook "${key}".`, `钩子“${key}”不存在。`));
      requireScriptRight(identity, hook);
      const [_id, by] = [`test_${randomBytes(12).toString('hex')}`, identity.username];
      const { attempt } = await attemptHook(hook, samplePayload(_id, key, by, body.data), settings);
      const status = attempt.ok ? 'succeeded' : 'failed';
      const run: HookRun = { _id, hook: key, status, createdAt: attempt.at, attempts: [attempt], by };
      await hookRuns().insertOne(run);
      return showRun(run);
    },
  );

  hookRunRoutes(api);
}
