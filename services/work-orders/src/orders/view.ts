import { can, type Directory } from '@orrery/service-kit';
import { allowedActions, childIdOf, comparisonsIn, delegatorOf, dueAtOf, fullness, graphOf } from '@orrery/workflow';
import { hiddenFields, holds, nameOf, openTasks, pathOf, rightsAt, SYSTEM, tasksOf } from '@orrery/workflow';
import type { Action, Condition, Field, Process, ProcessNode, Values } from '@orrery/workflow';
import { ACTION_CODES } from './act.ts';
import { numberOf, type StoredOrder } from './model.ts';
import type { OrderRow, OrderView } from './schemas.ts';
import { standingOf, type Viewer } from './viewer.ts';

const CAN_END: Action[] = ['approve', 'reject', 'withdraw', 'terminate'];

export function nameOfPerson(
  username: string,
  order: Pick<StoredOrder, 'creator' | 'guest'>,
  directory: Directory,
): string {
  if (username === SYSTEM) return 'Orrery';
  const guest = username === order.creator ? (order.guest?.name ?? order.guest?.email) : undefined;
  return guest ?? directory.people.get(username)?.name ?? username;
}

function without<Value>(values: Record<string, Value>, hidden: Set<string>): Record<string, Value> {
  return hidden.size === 0 ? values : Object.fromEntries(Object.entries(values).filter(([key]) => !hidden.has(key)));
}

/** The browser cannot read a hidden field, so each comparison with one is replaced by its answer. */
function settled(condition: Condition, hidden: Set<string>, values: Values): Condition {
  if (!comparisonsIn(condition).some(({ field }) => hidden.has(field))) return condition;
  if ('all' in condition) return { all: condition.all.map((part) => settled(part, hidden, values)) };
  if ('any' in condition) return { any: condition.any.map((part) => settled(part, hidden, values)) };
  if ('not' in condition) return { not: settled(condition.not, hidden, values) };
  return holds(condition, values) ? { all: [] } : { any: [] };
}

export function formWithout(fields: Field[], hidden: Set<string>, values: Values, inTable = false): Field[] {
  if (hidden.size === 0) return fields;
  return fields
    .filter(({ key }) => inTable || !hidden.has(key))
    .map((field) => ({
      ...field,
      showWhen: field.showWhen && settled(field.showWhen, hidden, values),
      fields: field.fields && formWithout(field.fields, hidden, values, inTable || field.type === 'table'),
    }));
}

/** A sub-process is the staff's own business. */
function hasGuestToMail({ guest, parent }: StoredOrder, { notify }: Process): boolean {
  return Boolean(guest?.email) && !parent && notify?.email !== false;
}

/** Hooks are the process owner's business. */
function drawn({ hooks: _hooks, ...node }: ProcessNode): ProcessNode {
  return node;
}

export function showRow(viewer: Viewer, order: Omit<StoredOrder, 'history'>, process: Process, now: Date): OrderRow {
  const { id, title, status, priority, creator, department, revision, createdAt, updatedAt, closedAt } = order;
  const standing = standingOf(viewer, order, process);
  const graph = graphOf(process);
  const mine = tasksOf(order, standing.actor);
  const dueAt = dueAtOf(order);
  return {
    id,
    title,
    status,
    priority,
    creator,
    department,
    revision,
    createdAt,
    updatedAt,
    closedAt,
    dueAt,
    number: numberOf(order),
    creatorName: nameOfPerson(creator, order, viewer.directory),
    process: order.process,
    processName: process.name,
    overdue: dueAt !== undefined && dueAt <= now.toISOString(),
    steps: order.steps.map(({ node }) => ({ node, name: nameOf(graph.node(node)) })),
    tasks: openTasks(order).map((task) => ({
      id: task.id,
      node: task.node,
      name: nameOf(graph.node(task.node)),
      candidates: task.candidates,
      openedAt: task.openedAt,
      dueAt: order.steps.find(({ visit }) => visit === task.visit)?.dueAt,
      claimed: task.pool !== undefined,
      mine: mine.includes(task),
      onBehalfOf: delegatorOf(standing.actor, task),
      note: task.note,
    })),
    actions: allowedActions(standing, now).filter(({ action }) => can(viewer.identity, ACTION_CODES[action])),
  };
}

/** An order as this viewer may see it. */
export function showOrder(
  viewer: Viewer,
  order: StoredOrder,
  process: Process,
  { definition = false } = {},
): OrderView {
  const row = showRow(viewer, order, process, new Date());
  const hidden = hiddenFields(standingOf(viewer, order, process));
  const graph = graphOf(process);
  const { fields } = process.form;
  const editing = row.tasks.filter((task) => task.mine).map(({ id, node }) => ({ id, node }));
  if (row.actions.some(({ action, task }) => action === 'resubmit' && !task))
    editing.push({ id: 'start', node: graph.start });
  const running = order.steps.filter(({ node, seats }) => graph.node(node).type === 'subprocess' && !seats);

  return {
    ...row,
    actions:
      fullness(order, order.history.length) < 1
        ? row.actions
        : row.actions.filter(({ action }) => CAN_END.includes(action)),
    data: without(order.data, hidden),
    rights: Object.fromEntries(
      editing.map(({ id, node }) => [id, without(rightsAt(fields, graph.node(node)), hidden)]),
    ),
    history: order.history.map((entry) => {
      const changes = entry.changes?.filter(({ field }) => !hidden.has(field));
      const actorName = nameOfPerson(entry.actor, order, viewer.directory);
      return { ...entry, actorName, changes: changes?.length ? changes : undefined };
    }),
    path: pathOf(order),
    parent: order.parent?.id,
    mailsGuest: (viewer.mailIsOn && hasGuestToMail(order, process)) || undefined,
    children: [
      ...order.history.flatMap(({ child, node }) => (child ? { id: child, node } : [])),
      ...running.map(({ visit, node }) => ({ id: childIdOf(order, visit), node })),
    ],
    definition: definition
      ? {
          form: { fields: formWithout(fields, hidden, order.data) },
          nodes: process.nodes.map(drawn),
          edges: process.edges,
        }
      : undefined,
  };
}
