import type { Assignee, ProcessNode, Rights, TaskNode } from '@orrery/workflow';
import { oneLine, type Draft } from '../draft/draft.ts';
import { hoursIn } from '../draft/duration.ts';
import { hookFor, noteTrigger, waitFor, type Base } from '../draft/stand-ins.ts';
import type { TemplateFields } from './form.ts';
import type { FerryNode } from './structure.ts';

/** A number means nothing here, and could be someone else's username. It stays marked as ferry's until it is mapped. */
const placeholder = (id: string) => (/^\d+$/.test(id) ? `ferry-${id}` : id);

function assigneesOf(draft: Draft, { id: node, label, assignType, assignValue = [] }: FerryNode): Assignee[] {
  return assignValue.flatMap((id): Assignee | [] => {
    if (assignType === 'person' || assignType === 'assignee')
      return { user: draft.refer('users', id, node) ?? placeholder(id) };
    if (assignType === 'role' || assignType === 'persongroup')
      return { role: draft.refer('roles', id, node) ?? placeholder(id) };
    if (assignType === 'department') return { department: draft.refer('departments', id, node) ?? placeholder(id) };
    if (assignType === 'variable' && (id === '1' || id === '2'))
      return { variable: id === '1' ? 'creator' : 'creatorLeader' };
    draft.note(
      { id: node, name: label },
      `Its assignee ${assignType} ${id} is unknown, and was left out.`,
      `无法识别处理人 ${assignType} ${id}，已略过。`,
    );
    return [];
  });
}

function copiesOf(draft: Draft, { id: node, label, cc = [] }: FerryNode): Assignee[] | undefined {
  const copies = cc.flatMap((id) => {
    const user = draft.refer('users', id, node);
    if (!user)
      draft.note(
        { id: node, name: label },
        `Its copy to user ${id} is left out until that user is mapped.`,
        `抄送用户 ${id} 尚未映射，暂未转换。`,
      );
    return user ? { user } : [];
  });
  return copies.length > 0 ? copies : undefined;
}

/** ferry gives rights by template; here each of a template's fields gets them. */
function rightsOf(node: FerryNode, templates: TemplateFields[]): Rights | undefined {
  const isStart = node.clazz === 'start';
  const rights = templates.flatMap(({ id = '', keys, locked }) =>
    keys.flatMap((key) => {
      if (node.hideTpls?.includes(id)) return [[key, 'hidden']];
      const writes =
        !locked.includes(key) && (isStart ? !node.readonlyTpls?.includes(id) : !!node.writeTpls?.includes(id));
      return writes === isStart ? [] : [[key, writes ? 'write' : 'read']];
    }),
  );
  return rights.length > 0 ? Object.fromEntries(rights) : undefined;
}

function taskOf(draft: Draft, node: FerryNode, base: Base, templates: TemplateFields[]): TaskNode {
  const assign = assigneesOf(draft, node);
  const ofGroups = node.assignType === 'role' || node.assignType === 'department';
  if (node.dueDate)
    draft.note(base, `Its due date ${node.dueDate} is not carried over.`, `其到期时间 ${node.dueDate} 未转换。`);
  return {
    ...base,
    type: 'task',
    assign: assign.length > 0 ? assign : undefined,
    mode: node.isCounterSign ? 'all' : node.isSequential ? 'sequence' : undefined,
    oneOfEach: (node.isCounterSign && ofGroups && !node.fullHandle) || undefined,
    mustClaim: (node.activeOrder && !node.isCounterSign && assign.length > 1) || undefined,
    fields: rightsOf(node, templates),
    cc: copiesOf(draft, node),
  };
}

export function nodeOf(draft: Draft, node: FerryNode, templates: TemplateFields[]): ProcessNode {
  const base = { id: node.id, name: oneLine(node.label) };
  switch (node.clazz) {
    case 'start':
      return { ...base, type: 'start', fields: rightsOf(node, templates), cc: copiesOf(draft, node) };
    case 'timerStart':
    case 'messageStart':
    case 'signalStart':
      noteTrigger(draft, base);
      return { ...base, type: 'start' };
    case 'end':
      return { ...base, type: 'end' };
    case 'userTask':
    case 'receiveTask':
      return taskOf(draft, node, base, templates);
    case 'gateway':
    case 'exclusiveGateway':
      return { ...base, type: 'exclusive' };
    case 'parallelGateway':
      return { ...base, type: 'parallel' };
    case 'inclusiveGateway':
      return { ...base, type: 'inclusive' };
    case 'scriptTask':
    case 'javaTask':
    case 'mailTask':
      return hookFor(draft, base);
    case 'timerCatch': {
      const hours = hoursIn(node.duration) ?? hoursIn(node.cycle);
      return hours ? { ...base, type: 'timer', hours } : waitFor(draft, base);
    }
    case 'signalCatch':
    case 'messageCatch':
      return waitFor(draft, base);
    default:
      draft.note(
        base,
        `Nodes of the class "${node.clazz}" cannot be carried over, so it is now a task.`,
        `无法转换“${node.clazz}”类型的节点，已改为任务。`,
      );
      return { ...base, type: 'task' };
  }
}
