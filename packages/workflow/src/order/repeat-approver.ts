import { rightsAt } from '../form/fields.ts';
import { fillForm } from '../form/fill.ts';
import { isGateway } from '../process/graph.ts';
import { outcomesAt } from '../process/outcomes.ts';
import type { TaskNode } from '../process/types.ts';
import { membersOf } from './people.ts';
import type { Run } from './run.ts';
import { count } from './tasks.ts';
import type { Step, Visit } from './types.ts';

function approversBefore(run: Run, visit: Visit, seen = new Set<number>()): string[] {
  return visit.inputs.flatMap((input) => {
    if (seen.has(input.visit)) return [];
    seen.add(input.visit);
    const before = run.visit(input.visit);
    return isGateway(run.graph.node(before.node)) ? approversBefore(run, before, seen) : (before.approvers ?? []);
  });
}

/** A step that asks for a choice or a value needs its handler, however lately they approved. */
function needsNothing(run: Run, node: TaskNode): boolean {
  const { fields } = run.process.form;
  const missing = fillForm(fields, {}, { before: run.order.data, rights: rightsAt(fields, node) }).errors;
  return missing.length === 0 && outcomesAt(run.graph, node.id).every(({ name }) => name === 'approve');
}

/** Signs a new step for those who approved the one before it. Returns its outcome, if that settles it. */
export function signForRepeatApprovers(run: Run, step: Step, node: TaskNode): string | undefined {
  const wanted = node.skipRepeatApprover ?? run.process.skipRepeatApprover;
  if (!wanted || run.skipped.has(node.id) || !needsNothing(run, node)) return undefined;
  const visit = run.visit(step.visit);

  for (const approver of new Set(approversBefore(run, visit))) {
    const task = run.order.tasks.find(
      (one) =>
        one.visit === step.visit && one.candidates.some((key) => membersOf(key, run.directory).includes(approver)),
    );
    if (!task) continue;
    run.skipped.add(node.id);
    run.note({ action: 'skip', node: node.id, task: task.id, onBehalfOf: approver });
    visit.approvers = [...(visit.approvers ?? []), approver];
    const outcome = count(run, step, task, 'approve');
    if (outcome) return outcome;
  }
  return undefined;
}
