import { compareTrees, EMPTY_OVERLAY, importModule, type Layers, type Resource } from '@orrery/access';
import { moduleFaults } from '@orrery/access/schema';
import { invalid } from '@orrery/service-kit';
import { z } from 'zod';
import type { Caller } from '../access/caller.ts';
import { freshPolicy } from '../access/policy.ts';
import { changeModule, planEdit, treeOf } from './change.ts';

export const differenceSchema = z.object({
  added: z.array(z.string()),
  removed: z.array(z.string()),
  changed: z.array(
    z.object({
      code: z.string(),
      fields: z.array(z.object({ field: z.string(), before: z.unknown().optional(), after: z.unknown().optional() })),
    }),
  ),
});

/** Every module is checked before the first is written, so a bad file changes nothing. */
export async function importModules(caller: Caller, files: Resource[], dryRun: boolean) {
  const policy = await freshPolicy();
  const plans = files.map((file, index) => {
    const twice = files.findIndex(({ name }) => name === file.name) !== index;
    const [fault] = twice ? [`The module ${file.name} comes twice.`] : moduleFaults(file);
    if (fault) throw invalid(`modules.${index}`, fault);
    const edit = (layers: Layers) => importModule(layers, file);
    const live = policy.modules.get(file.name)?.live;
    const after = planEdit(policy, caller, file.name, live?.layers.overlay ?? EMPTY_OVERLAY, edit);
    return { module: file.name, edit, difference: compareTrees(live?.tree, treeOf(after)) };
  });
  if (!dryRun) for (const { module, edit } of plans) await changeModule(caller, module, { action: 'import' }, edit);
  return plans.map(({ module, difference }) => ({ module, ...difference }));
}
