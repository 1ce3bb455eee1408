import { reach, type ProcessNode } from '@orrery/workflow';
import { newOutcome } from './choices.ts';
import { oneLine, unique, type Draft } from './draft.ts';

export function dropLooseEdges(draft: Draft): void {
  draft.edges = draft.edges.filter((edge) => {
    const missing = [edge.from, edge.to].find((id) => !draft.node(id));
    if (missing === undefined) return true;
    draft.note(
      { id: edge.id ?? edge.from, name: edge.label },
      `The edge from "${edge.from}" to "${edge.to}" lacks one of its ends, and was left out.`,
      `从“${edge.from}”到“${edge.to}”的连线缺少一端，已略过。`,
    );
    return false;
  });
}

/** Joins edges across the nodes that only marked a place. */
export function closePassages(draft: Draft): void {
  for (const id of draft.passages) {
    const [onward, other] = draft.leaving(id);
    if (!onward || other || onward.to === id || onward.when) continue;
    const [arriving, target] = [draft.arriving(id), draft.node(onward.to)];
    // A join counts its edges, so a merge before one must stay.
    if (arriving.length > 1 && (target?.type === 'parallel' || target?.type === 'inclusive')) continue;
    for (const edge of arriving)
      Object.assign(edge, { to: onward.to, label: edge.label ?? onward.label, points: undefined });
    draft.remove(id);
  }
}

/** A process has one start. The ways in from any others become buttons on it. */
export function keepOneStart(draft: Draft): void {
  const [start, ...others] = draft.nodes.filter(({ type }) => type === 'start');
  if (!start) {
    const node: ProcessNode = { id: unique('start', (id) => !!draft.node(id)), type: 'start' };
    const first = draft.nodes.find(({ id }) => draft.arriving(id).length === 0) ?? draft.nodes[0];
    draft.nodes.unshift(node);
    if (first) draft.edges.unshift({ from: node.id, to: first.id });
    return draft.note(undefined, 'The process had no start, so one was added.', '流程没有开始节点，已自动添加。');
  }
  for (const other of others) {
    for (const edge of draft.leaving(other.id)) {
      const label = other.name ?? oneLine(draft.node(edge.to)?.name) ?? other.id;
      if (draft.leaving(start.id).some(({ to }) => to === edge.to)) continue;
      Object.assign(edge, { on: newOutcome(draft, start.id, label), from: start.id, label, points: undefined });
    }
    for (const edge of draft.arriving(other.id)) edge.to = start.id;
    draft.remove(other.id);
    draft.note(
      other,
      `A process has one start, so this one was merged into "${start.id}".`,
      `流程只能有一个开始节点，已并入“${start.id}”。`,
    );
  }
}

export function dropUnreachable(draft: Draft): void {
  const starts = draft.nodes.filter(({ type }) => type === 'start').map(({ id }) => id);
  const reached = reach(starts, (id) => draft.leaving(id).map(({ to }) => to));
  for (const node of draft.nodes.filter(({ id }) => !reached.has(id))) {
    draft.remove(node.id);
    if (!draft.passages.has(node.id))
      draft.note(
        node,
        'Nothing that was carried over leads here, so it was left out.',
        '没有任何已转换的连线通向这里，已略过。',
      );
  }
}

/** A step that leads nowhere ends its branch. */
export function addEnds(draft: Draft): void {
  for (const node of [...draft.nodes]) {
    if (node.type === 'end' || draft.leaving(node.id).some(({ on }) => on === undefined)) continue;
    draft.edges.push({ from: node.id, to: draft.addAfter(node, 'end').id });
    if (node.type !== 'start')
      draft.note(node, 'Nothing followed it, so an end was added.', '其后没有节点，已添加结束节点。');
  }
}
