import { titleIn, type Title } from '@orrery/access';
import type { Graph } from '../process/graph.ts';
import { say } from '../say.ts';
import type { Fault } from './fault.ts';

/** Nodes as a message names them: `"Finance" (finance), "size"`. */
export function mention(graph: Graph, ids: readonly string[]): Title {
  const inLanguage = (language: string) =>
    ids
      .map((id) => {
        const name = titleIn(graph.nodes.get(id)?.name ?? '', language);
        return name && name !== id ? `"${name}" (${id})` : `"${id}"`;
      })
      .join(', ');
  return { en: inLanguage('en'), 'zh-CN': inLanguage('zh-CN') };
}

/** A fault whose message begins with its nodes. */
export function faultAt(graph: Graph, code: Fault['code'], nodes: string[], reason: Title, edge?: number): Fault {
  const where = mention(graph, nodes);
  const message = say((named) => [`${named(where)}: ${named(reason)}`, `${named(where)}：${named(reason)}`]);
  return { code, nodes, message: nodes.length > 0 ? message : reason, ...(edge !== undefined && { edge }) };
}

export function repeated(names: readonly string[]): string[] {
  return [...new Set(names.filter((name, index) => names.indexOf(name) !== index))];
}
