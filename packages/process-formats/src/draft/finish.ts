import type { Assignee, Process } from '@orrery/workflow';
import { settleChoices } from './choices.ts';
import { declareVariables, openPickers } from './conditions.ts';
import type { Draft } from './draft.ts';
import { autoLayout } from './layout.ts';
import { addEnds, closePassages, dropLooseEdges, dropUnreachable, keepOneStart } from './outline.ts';

/** All of a process that a draft does not hold. */
export type Settings = Omit<Process, 'format' | 'form' | 'nodes' | 'edges'>;

function assignMappedSteps(draft: Draft): void {
  for (const [id, assign] of Object.entries(draft.map.steps ?? {})) {
    const node = draft.node(id);
    if (node?.type === 'task') node.assign = assign;
    else if (node?.type === 'hook' || node?.type === 'subprocess') {
      const task = Object.assign(draft.toTask(node), {
        assign,
        ...(node.type === 'subprocess' && { deadline: node.deadline }),
      });
      if (node.type === 'hook' && node.output)
        task.fields = Object.fromEntries(node.output.map((key) => [key, 'write']));
    } else
      draft.note(
        { id },
        'The map assigns people to it, but the process has no such step.',
        '映射为其指定了处理人，但流程中没有这个步骤。',
      );
  }
}

/** Turns what a file drew into what the engine runs. Each change of meaning gets a note. */
export function finish(draft: Draft, peopleAt?: (id: string) => Assignee[]): void {
  dropLooseEdges(draft);
  keepOneStart(draft);
  dropUnreachable(draft);
  addEnds(draft);
  closePassages(draft);
  declareVariables(draft);
  settleChoices(draft);
  // A gateway that has become a task goes to the people in whose lane it was drawn.
  for (const node of draft.nodes) {
    const people = node.type === 'task' && !node.assign ? peopleAt?.(node.id) : undefined;
    if (people?.length) Object.assign(node, { assign: people });
  }
  openPickers(draft);
  assignMappedSteps(draft);

  if (draft.nodes.every(({ position }) => position)) return;
  const places = autoLayout(draft.nodes, draft.edges);
  for (const node of draft.nodes) node.position = places.get(node.id);
  for (const edge of draft.edges) delete edge.points;
}
