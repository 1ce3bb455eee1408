import type { ProcessNode } from '@orrery/workflow';
import { oneLine, unique, type Draft, type DraftEdge } from './draft.ts';
import { writeExpression } from './expression.ts';

const AGREES = /^(?:yes|ok|approved?|accept(?:ed)?|agreed?|ja|是|同意|通过|批准)$/i;
const REJECTS = /^(?:reject(?:ed)?|den(?:y|ied)|驳回|拒绝|不同意|不通过)$/i;
const RESERVED = [
  'approve',
  'reject',
  'timeout',
  'error',
  'return',
  'resubmit',
  'transfer',
  'addSigner',
  'claim',
  'withdraw',
  'terminate',
  'reopen',
  'urge',
  'comment',
];

/** A name for one more outcome of a step. */
export function newOutcome(draft: Draft, from: string, label: unknown): string {
  return unique(
    oneLine(label, 60) ?? 'option',
    (name) => RESERVED.includes(name) || draft.leaving(from).some(({ on }) => on === name),
  );
}

/** Makes edges that leave a person's step its buttons. One of them is the plain approval. */
export function makeButtons(draft: Draft, step: ProcessNode, edges: DraftEdge[]): void {
  for (const edge of edges) edge.label ??= draft.node(edge.to)?.name;
  const says = (words: RegExp) => edges.find(({ label }) => words.test(oneLine(label) ?? ''));
  const mayReject =
    step.type === 'task' && edges.length > 1 && !draft.leaving(step.id).some(({ on }) => on === 'reject');
  const rejecting = mayReject ? says(REJECTS) : undefined;
  const others = edges.filter((edge) => edge !== rejecting);
  const approving = says(AGREES) ?? others.find((edge) => edge.default) ?? others[0];
  for (const edge of edges) {
    const on = edge === approving ? undefined : edge === rejecting ? 'reject' : newOutcome(draft, step.id, edge.label);
    Object.assign(edge, { on, when: undefined, default: undefined, unreadable: undefined });
  }
}

/** A choice with no conditions is a person's: that of the task before it, or else of a new task in its place. */
function leaveToPeople(draft: Draft, gateway: ProcessNode): void {
  const [arriving, leaving] = [draft.arriving(gateway.id), draft.leaving(gateway.id)];
  const tasks = arriving.flatMap(({ from, on }) =>
    on === undefined && draft.node(from)?.type === 'task' ? (draft.node(from) ?? []) : [],
  );
  if (tasks.length === 0 || tasks.length < arriving.length) {
    draft.note(
      gateway,
      'This choice has no conditions and follows no task, so it is now a task with a button for each edge.',
      '该分支没有条件，且前面不是人工任务，已改为任务，每条连线对应一个按钮。',
    );
    return makeButtons(draft, draft.toTask(gateway), leaving);
  }
  draft.note(
    gateway,
    'This choice has no conditions, so its edges are now buttons on the task before it.',
    '该分支没有条件，其连线已改为上一任务的按钮。',
  );
  draft.remove(gateway.id);
  tasks.forEach((task, place) => {
    const edges = leaving.map((edge) => ({
      ...edge,
      id: place === 0 ? edge.id : undefined,
      from: task.id,
      points: undefined,
    }));
    draft.edges.push(...edges);
    makeButtons(draft, task, edges);
  });
}

function giveDefault(draft: Draft, gateway: ProcessNode, last: DraftEdge): void {
  const target = oneLine(draft.node(last.to)?.name) ?? last.to;
  const was = last.when ? ` (${writeExpression(last.when)})` : '';
  // An inclusive edge must keep its condition: it may be taken along with others.
  if (gateway.type === 'inclusive') draft.edges.push({ from: last.from, to: last.to, default: true });
  else Object.assign(last, { default: true, when: undefined });
  draft.note(
    gateway,
    `This choice had no default. When no other condition holds, it now takes the edge to "${target}"${was}.`,
    `该分支没有默认连线。其他条件都不满足时，现走向“${target}”${was}。`,
  );
}

function settle(draft: Draft, gateway: ProcessNode): void {
  const leaving = draft.leaving(gateway.id);
  const conditional = leaving.filter(({ when }) => when);
  const rest = leaving.filter(({ when }) => !when);
  const open = rest.filter((edge) => !edge.default);
  const undecided = open.some(({ unreadable }) => unreadable);
  const last = rest.at(-1) ?? conditional.at(-1);
  if (!last || (leaving.length === 1 && !last.when)) return;

  if (gateway.type === 'inclusive' && !undecided) {
    if (rest.length === 0) giveDefault(draft, gateway, last);
    else if (conditional.length === 0)
      draft.note(
        gateway,
        'None of its edges has a condition, so each but a default is always taken.',
        '其连线都没有条件，除默认连线外都会执行。',
      );
  } else if (conditional.length === 0) {
    if (gateway.type === 'inclusive')
      draft.note(gateway, 'Only one of its edges can now be chosen.', '现在只能选择其中一条连线。');
    leaveToPeople(draft, gateway);
  } else if (rest.length > 1) {
    const choice = draft.addAfter(gateway, 'exclusive');
    choice.name = gateway.name;
    for (const edge of rest) Object.assign(edge, { from: choice.id, points: undefined });
    draft.edges.push({ from: gateway.id, to: choice.id, default: true });
    leaveToPeople(draft, choice);
  } else if (!last.default) giveDefault(draft, gateway, last);
}

/** Makes every choice one that the engine can take. */
export function settleChoices(draft: Draft): void {
  for (const node of [...draft.nodes]) if (node.type === 'exclusive' || node.type === 'inclusive') settle(draft, node);
}
