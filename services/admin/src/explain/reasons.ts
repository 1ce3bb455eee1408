import { disabledBy, grantsOfCode, moduleOf, reasonsFor, type IndexedTree, type ResourceNode } from '@orrery/access';
import { invalid, notFound, say } from '@orrery/service-kit';
import { z } from 'zod';
import type { Policy } from '../access/policy.ts';
import { knownRoute, routeCatalogue } from '../access/route-catalogue.ts';
import type { Bundle } from '../roles/model.ts';

export const targetQuery = z.object({
  code: z.string().optional().describe("A page's or a button's code"),
  route: z.string().optional().describe('Or an API route, as `GET /api/admin/users`'),
});

export const reasonSchema = z.object({
  role: z.string().describe('`*` is everyone signed in'),
  via: z.enum(['grant', 'wildcard', 'button', 'file', 'route']),
  source: z.string().describe('The grant, the button, the node whose `roles` names the role, or the route'),
  code: z.string().optional().describe('The node that is held this way'),
});

export type RoleReason = z.infer<typeof reasonSchema>;

/** What a question is about: the nodes of which any one would do, and the route if it is one. */
export interface Target {
  open?: 'public' | 'signed-in';
  route?: string;
  nodes: { tree: IndexedTree; node: ResourceNode }[];
  /** The codes of the disabled nodes that stand in the way. */
  disabled: string[];
}

/** Stands for what resource files give to everyone signed in. */
export const EVERYONE: Bundle = { _id: '*', grants: [], routes: [], dataScope: 'all' };

export async function targetOf(trees: Policy['trees'], { code, route }: z.infer<typeof targetQuery>): Promise<Target> {
  if (!code === !route) throw invalid('code', say('Give either a code or a route.', '请提供编码或接口之一。'));
  if (route) await routeCatalogue({ fresh: !knownRoute(route) });
  const guards = route ? knownRoute(route)?.permission : [code ?? ''];
  if (!guards) throw notFound(say(`No service has the route ${route}.`, `没有服务提供接口 ${route}。`));
  const open = (['public', 'signed-in'] as const).find((word) => route && guards.includes(word));
  if (open) return { open, route, nodes: [], disabled: [] };

  const all = guards.flatMap((guard) => {
    const module = grantsOfCode(guard, trees)[0]?.module ?? moduleOf(guard);
    const tree = trees.get(module);
    const nodes = tree?.byCode.get(guard) ?? tree?.byCode.get(`${module}:${guard}`) ?? [];
    return tree ? nodes.map((node) => ({ tree, node })) : [];
  });
  if (code && all.length === 0) throw notFound(say(`No resource has the code ${code}.`, `没有编码为 ${code} 的资源。`));
  const nodes = all.filter(({ tree, node }) => !tree.gone.has(node));
  return {
    open: code && nodes.some(({ node }) => node.public) ? 'public' : undefined,
    route,
    nodes,
    disabled: all.flatMap(({ tree, node }) => disabledBy(tree, node)?.code ?? []),
  };
}

export function reasonsOf({ route, nodes, disabled }: Target, { _id: role, grants, routes }: Bundle): RoleReason[] {
  const reasons: RoleReason[] = nodes.flatMap(({ tree, node }) =>
    reasonsFor(tree, node, role, grants).map((reason) => ({ role, ...reason, code: node.code })),
  );
  const gone = nodes.length === 0 && disabled.length > 0;
  return route && routes.includes(route) && !gone ? [...reasons, { role, via: 'route', source: route }] : reasons;
}
