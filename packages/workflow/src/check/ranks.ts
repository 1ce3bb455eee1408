import type { Graph } from '../process/graph.ts';

/** The strongly connected components among these nodes (Tarjan), each with its first-entered node first, in flow order. */
function components(members: string[], after: (id: string) => string[]): string[][] {
  const found: string[][] = [];
  const stack: string[] = [];
  const places = new Map<string, number>();

  function visit(id: string): number {
    const place = stack.push(id) - 1;
    places.set(id, place);
    const lowest = Math.min(place, ...after(id).map((next) => places.get(next) ?? visit(next)));
    if (lowest < place) return lowest;
    const component = stack.splice(place);
    for (const member of component) places.set(member, Infinity);
    found.unshift(component);
    return Infinity;
  }
  for (const id of members) if (!places.has(id)) visit(id);
  return found;
}

/** Numbers the nodes so that edges run upwards, but for those that close a loop, and a loop comes before its exits. */
export function ranksOf(graph: Graph): Map<string, number> {
  const ordered = (members: string[]): string[] => {
    const inside = new Set(members);
    const after = (id: string) =>
      graph.leaving(id).flatMap((link) => (!link.returns && inside.has(link.to) ? link.to : []));
    return components(members, after).flatMap(([head = '', ...rest]) => [head, ...ordered(rest)]);
  };
  return new Map(ordered([...new Set([graph.start, ...graph.nodes.keys()])]).map((id, rank) => [id, rank]));
}
