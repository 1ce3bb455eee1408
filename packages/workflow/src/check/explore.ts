import { LIMITS } from '../limits.ts';
import { endsAll, reach, type Graph, type Link } from '../process/graph.ts';
import { isJoin, joinIsReady } from '../process/joins.ts';
import { ranksOf } from './ranks.ts';

interface State {
  /** The edges that hold a branch, in order. A branch in a step counts as still on the edge that led there. */
  edges: number[];
  /** A branch is about to end the order or send it back, so nothing waits for ever; the others may still collide. */
  ending: boolean;
  from: State[];
}

export type Verdict =
  | { kind: 'sound' }
  | { kind: 'too-large' }
  | { kind: 'open-twice'; node: string }
  | { kind: 'stuck'; joins: string[] }
  | { kind: 'endless'; nodes: string[] };

function subsets<Item>(items: Item[]): Item[][] {
  return items.reduce<Item[][]>((all, item) => all.flatMap((subset) => [subset, [...subset, item]]), [[]]);
}

/** Each set of edges by which a node can be left. Any condition may hold or not. */
function exitsOf(graph: Graph, id: string): Link[][] {
  const leaving = graph.leaving(id);
  const { type } = graph.node(id);
  if (type === 'parallel') return [leaving];
  if (type !== 'inclusive') return leaving.map((link) => [link]);
  const conditional = leaving.filter((link) => link.when);

  const always = leaving.filter((link) => !link.when && !link.default);
  return subsets(conditional).map((chosen) =>
    chosen.length + always.length > 0 ? [...always, ...chosen] : leaving.filter((link) => link.default),
  );
}

/**
 * Explores the states that an order can reach. Branches move independently, so trying every interleaving would only
 * multiply states: unless `exhaustive`, each state moves just its hindmost branch. That one runs into any branch ahead
 * of it that it could ever meet, and a join that is stuck stays stuck in whatever order the others move.
 */
export function explore(graph: Graph, { exhaustive = false, most = LIMITS.states as number } = {}): Verdict {
  const inclusive = [...graph.nodes.values()].filter(({ type }) => type === 'inclusive');
  const choices = inclusive.reduce((sum, { id }) => sum + 2 ** graph.leaving(id).filter((link) => link.when).length, 0);
  if (choices > most) return { kind: 'too-large' };

  const ranks = ranksOf(graph);
  const targets = new Map(graph.links.map((link) => [link.index, link.to]));
  const targetOf = (edge: number) => targets.get(edge) ?? '';
  const joins = new Set([...graph.nodes.keys()].filter((id) => isJoin(graph, id)));
  const exits = new Map([...graph.nodes.keys()].map((id) => [id, exitsOf(graph, id)]));
  const stops = (link: Link) => link.returns || endsAll(graph.node(link.to));

  const states = new Map<string, State>();
  const finishing = new Set<State>();
  let moves = 0;

  /** Adds the states that follow when a node is left, and returns the node that two branches then share, if any. */
  function leave(id: string, state: State): string | undefined {
    const others = state.edges.filter((edge) => targetOf(edge) !== id);
    const all = exits.get(id) ?? [];
    // While a branch has another way on, its stopping the order shows nothing new about the other branches.
    const onward = all.filter((exit) => !exit.every(stops));
    if (onward.length < all.length) finishing.add(state);

    for (const exit of onward.length > 0 ? onward : all.slice(0, 1)) {
      moves += 1;
      const edges = [...others];
      for (const { index, to } of exit.filter((link) => !stops(link) && graph.node(link.to).type !== 'end')) {
        if (joins.has(to) ? edges.includes(index) : edges.some((edge) => targetOf(edge) === to)) return to;
        edges.push(index);
      }
      const ending = state.ending || exit.some(stops);
      const key = String.fromCharCode(Number(ending), ...edges.sort((a, b) => a - b));
      const next = states.get(key) ?? { edges, ending, from: [] };
      next.from.push(state);
      states.set(key, next);
    }
    return undefined;
  }

  leave(graph.start, { edges: [], ending: false, from: [] });

  for (const state of states.values()) {
    if (states.size > most || moves > 10 * most) return { kind: 'too-large' };
    const nodes = [...new Set(state.edges.map(targetOf))].sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
    const canMove = (id: string) => !joins.has(id) || joinIsReady(graph, id, { edges: state.edges, steps: [] });
    const moving = exhaustive ? nodes.filter(canMove) : [nodes.find(canMove) ?? []].flat();

    if (state.ending || nodes.length === 0) finishing.add(state);
    else if (moving.length === 0) return { kind: 'stuck', joins: nodes };
    for (const id of moving) {
      const shared = leave(id, state);
      if (shared !== undefined) return { kind: 'open-twice', node: shared };
    }
  }

  const canFinish = reach(finishing, (state) => state.from);
  const endless = [...states.values()].filter((state) => !canFinish.has(state));
  if (endless.length === 0) return { kind: 'sound' };
  return { kind: 'endless', nodes: [...new Set(endless.flatMap((state) => state.edges.map(targetOf)))] };
}
