import type { Edge, Process, ProcessNode } from './types.ts';

/**
 * A process from routes such as `start > a > end`. A node that `nodes` does not describe takes its type from its name:
 * `start`, `end…`, `xor…`, `and…`, `or…`, else a task for `ada`. `edges` adds settings, by `from>to`.
 */
export function draw(
  routes: string[],
  {
    nodes = {},
    edges = {},
    ...rest
  }: { nodes?: Record<string, object>; edges?: Record<string, Partial<Edge>> } & Omit<
    Partial<Process>,
    'nodes' | 'edges'
  > = {},
): Process {
  const paths = routes.map((route) => route.split('>').map((id) => id.trim()));
  const types = { start: 'start', end: 'end', xor: 'exclusive', and: 'parallel', or: 'inclusive' };
  const nodeOf = (id: string) => {
    const type = Object.entries(types).find(([prefix]) => id.startsWith(prefix))?.[1];
    const isTask = !type && !(nodes[id] && 'type' in nodes[id]);
    return { id, type, ...(isTask && { type: 'task', assign: [{ user: 'ada' }] }), ...nodes[id] } as ProcessNode;
  };
  return {
    format: 1,
    key: 'sample',
    name: 'Sample',
    form: { fields: [{ key: 'amount', type: 'number' }] },
    nodes: [...new Set(paths.flat())].map(nodeOf),
    edges: paths.flatMap((path) =>
      path.slice(1).map((to, at) => ({ from: path[at]!, to, ...edges[`${path[at]}>${to}`] })),
    ),
    ...rest,
  };
}

export const over = (value: number): Partial<Edge> => ({ when: { field: 'amount', op: '>=', value } });
export const otherwise: Partial<Edge> = { default: true };
export const to = (...users: string[]) => ({ assign: users.map((user) => ({ user })) });
