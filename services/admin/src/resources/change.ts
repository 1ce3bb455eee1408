import {
  buildTree,
  checkCodes,
  EMPTY_OVERLAY,
  indexTree,
  OverlayRefusal,
  type IndexedTree,
  type Layers,
  type Overlay,
} from '@orrery/access';
import { RESOURCE_LIMITS } from '@orrery/access/schema';
import { conflict, invalid, Problem, say } from '@orrery/service-kit';
import type { Caller } from '../access/caller.ts';
import { refuseGains } from '../access/escalation.ts';
import { freshPolicy, type Policy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { modules } from './model.ts';

export type Edit = (layers: Layers) => Overlay;

export function treeOf({ module, declared, overlay }: Layers): IndexedTree {
  return indexTree(buildTree(module, declared, overlay));
}

/** While resources can be edited, any other mistake can be undone. */
export function refuseLockOut(tree: IndexedTree): void {
  if (!codes.systemResourceEdit.startsWith(`${tree.root.code}:`)) return;
  if (tree.byCode.get(codes.systemResourceEdit)?.some((node) => !tree.gone.has(node))) return;
  throw conflict(
    'lock-out',
    say('That would lock administrators out of editing resources.', '此更改会使管理员无法再编辑资源。'),
  );
}

function refuseOversize(tree: IndexedTree): void {
  const { nodes, depth } = RESOURCE_LIMITS;
  if (tree.byId.size > nodes)
    throw new OverlayRefusal({
      en: `A module holds ${nodes} nodes at most.`,
      'zh-CN': `一个模块最多 ${nodes} 个节点。`,
    });
  let level = tree.root.children;
  for (let below = 0; below < depth; below += 1) level = level.flatMap(({ children }) => children);
  if (level.length > 0)
    throw new OverlayRefusal(
      { en: `A module is ${depth} levels deep at most.`, 'zh-CN': `一个模块最多 ${depth} 层。` },
      'parentId',
    );
}

/** Works out an edit and refuses it if it is unsound for the live release or for the canary. Stores nothing. */
export function planEdit(policy: Policy, caller: Caller, module: string, before: Overlay, edit: Edit) {
  const { live, canary } = policy.modules.get(module) ?? {};
  const layers = { module, declared: live?.layers.declared, overlay: before };
  try {
    const overlay = edit(layers);
    for (const declared of canary ? [layers.declared, canary.layers.declared] : [layers.declared]) {
      const after = { module, declared, overlay };
      const tree = treeOf(after);
      refuseOversize(tree);
      checkCodes(after, before);
      refuseLockOut(tree);
      refuseGains(policy, caller, treeOf({ ...after, overlay: before }), tree);
    }
    return { ...layers, overlay };
  } catch (error) {
    if (!(error instanceof OverlayRefusal)) throw error;
    throw error.field ? invalid(error.field, error.detail) : new Problem(409, 'refused', error.detail);
  }
}

export async function changeModule(
  caller: Caller,
  module: string,
  change: { action: string; revision?: number },
  edit: Edit,
) {
  const policy = await freshPolicy();
  await modules.ensure({ _id: module, overlay: EMPTY_OVERLAY });
  // An editor who saw a module with no overlay yet saw revision 0; the empty record just made is the same thing.
  const revision = change.revision === 0 ? 1 : change.revision;
  await modules.change(module, { ...change, revision, actor: caller.username }, ({ overlay }) => ({
    overlay: planEdit(policy, caller, module, overlay, edit).overlay,
  }));
}
