import type { Edge, Process } from '@orrery/workflow/process';
import { stepName } from '../diagram/wording.ts';
import { words } from '../editing/words.ts';
import { nodeIn } from './edits.ts';

export function nameOfStep(process: Process, id: string): string {
  const node = nodeIn(process, id);
  return node ? stepName(node) : id;
}

export function lineName(process: Process, edge: Edge): string {
  const [from, to] = [nameOfStep(process, edge.from), nameOfStep(process, edge.to)];
  return words(`${from} to ${to}`, `从${from}到${to}`);
}

/** The steps as options. Those that share a name are told apart by their ids. */
export function stepOptions({ nodes }: Process): { value: string; label: string }[] {
  const names = nodes.map(stepName);
  return nodes.map((node) => {
    const name = stepName(node);
    return { value: node.id, label: names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${node.id})` };
  });
}
