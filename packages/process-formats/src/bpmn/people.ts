import { valueFields, type Assignee, type Mode, type TaskNode } from '@orrery/workflow';
import { keyFrom, oneLine, type Draft } from '../draft/draft.ts';
import { fieldKeyFrom } from '../draft/expression.ts';
import { extensionAttribute, extensionsOf, is, vendorAttribute, type Element, type Warning } from './model.ts';

export const ASSIGNING = ['assignee', 'candidateUsers', 'candidateGroups'] as const;

export interface Cast {
  draft: Draft;
  process: Element;
  warnings: Warning[];
}

const variableIn = (text: string) => /^(?:[$#]\{|=)\s*([\p{L}_][\p{L}\p{N}_]*)\s*\}?$/u.exec(text)?.[1];

function role({ draft }: Cast, name: string, node: string): Assignee {
  return { role: draft.refer('roles', name, node) ?? keyFrom(name)?.toLowerCase() ?? name };
}

/** A variable that names people is the creator, or else a field in which they are picked. */
function fromVariable({ draft, process }: Cast, task: Element, variable: string, multiple?: true): Assignee {
  const initiators = (process.flowElements ?? []).map((element) => vendorAttribute(element, 'initiator'));
  if (['initiator', 'INITIATOR', 'startUserId', ...initiators].includes(variable)) return { variable: 'creator' };
  const key = fieldKeyFrom(variable);
  const declared = valueFields(draft.fields).find((field) => field.key === key);
  if (declared?.type === 'text') Object.assign(declared, { type: 'user', multiple, default: undefined });
  if (!declared) {
    draft.fields.push({ key, type: 'user', label: variable, multiple });
    draft.pickers.add(key);
  }
  draft.note(task, `It goes to whoever is picked in the form's field "${key}".`, `其处理人取自表单字段“${key}”。`);
  return { field: key };
}

function named(cast: Cast, task: Element, list: string | undefined, kind: 'user' | 'role'): Assignee[] {
  const { draft } = cast;
  const variable = variableIn(list?.trim() ?? '');
  if (variable && kind === 'user') return [fromVariable(cast, task, variable)];
  if (/[$#]\{|^=/.test(list ?? '')) {
    draft.note(
      task,
      `Its assignee ${list} is worked out by code, and is not carried over.`,
      `其处理人 ${list} 由代码计算，未转换。`,
    );
    return [];
  }
  return (list?.split(',') ?? []).flatMap((entry) => {
    const [, marked, inner] = /^\s*(user|group)\((.*)\)\s*$/.exec(entry) ?? [];
    const name = oneLine(inner ?? entry);
    if (!name) return [];
    return (marked ?? kind) === 'user'
      ? { user: draft.refer('users', name, task.id) ?? name }
      : role(cast, name, task.id);
  });
}

/** The innermost lane that holds an element, or the sub-process around it. */
function laneOf(element: Element | undefined): Element | undefined {
  const search = (set: Element | undefined): Element | undefined =>
    set?.lanes
      ?.map(
        (lane) =>
          search(lane.childLaneSet) ??
          (element && oneLine(lane.name) && lane.flowNodeRef?.includes(element) ? lane : undefined),
      )
      .find(Boolean);
  for (let above = element?.$parent; above; above = above.$parent) {
    const lane = above.laneSets?.map(search).find(Boolean);
    if (lane) return lane;
  }
  return is(element?.$parent, 'SubProcess') ? laneOf(element?.$parent) : undefined;
}

export function laneRole(cast: Cast, element: Element): Assignee[] | undefined {
  const name = oneLine(laneOf(element)?.name);
  return name ? [role(cast, name, element.id)] : undefined;
}

function collectionOf({ warnings }: Cast, loop: Element): string | undefined {
  // Engines name a variable where the standard wants a reference, which bpmn-moddle cannot resolve.
  const unresolved = warnings.find(
    ({ element, property }) => element === loop && property === 'bpmn:loopDataInputRef',
  )?.value;
  const name =
    vendorAttribute(loop, 'collection') ??
    extensionAttribute(extensionsOf(loop, 'loopCharacteristics')[0], 'inputCollection') ??
    loop.loopDataInputRef?.name ??
    unresolved;
  return name && (variableIn(name) ?? /^\w+$/.exec(name)?.[0]);
}

function assigneesOf(cast: Cast, task: Element, loop: Element | undefined): Assignee[] | undefined {
  const [zeebe] = extensionsOf(task, 'assignmentDefinition');
  const [assignee, users, groups] = ASSIGNING.map(
    (name) => vendorAttribute(task, name) ?? extensionAttribute(zeebe, name),
  );
  const perInstance = loop && variableIn(assignee ?? '');
  const collection = perInstance && collectionOf(cast, loop);
  if (collection) return [fromVariable(cast, task, collection, true)];

  const stated = [
    ...named(cast, task, perInstance ? undefined : assignee, 'user'),
    ...named(cast, task, users, 'user'),
    ...named(cast, task, groups, 'role'),
  ];
  if (stated.length > 0) return stated;
  const performers = (task.resources ?? []).flatMap((performer) => {
    const resource = oneLine(performer.resourceRef?.name);
    const expression = performer.resourceAssignmentExpression?.expression?.body;
    return resource
      ? role(cast, resource, task.id)
      : named(cast, task, expression, is(performer, 'PotentialOwner') ? 'role' : 'user');
  });
  return performers.length > 0 ? performers : laneRole(cast, task);
}

function modeOf({ draft }: Cast, task: Element, loop: Element): Mode {
  const everyone = loop.isSequential ? 'sequence' : 'all';
  const body = loop.completionCondition?.body?.trim() ?? '';
  const rule = body
    .replace(/^(?:[$#]\{|=)|\}$|\s/g, '')
    .replace(/(?:nr|number)OfCompletedInstances/, 'done')
    .replace(/(?:nr|number)OfInstances/, 'all');
  if (/^(?:|done[=>]?=all|all==?done|done\/all[=>]=1(?:\.0+)?)$/.test(rule)) return everyone;
  if (/^done(?:>0|[=>]=1)$/.test(rule)) return 'any';
  const [, sign, share] = /^done\/all(>=?)(0?\.\d*[1-9]\d*)$/.exec(rule) ?? [];
  // "More than half" is "at least a little over half".
  if (share && !loop.isSequential) return { ratio: Number((Number(share) + (sign === '>' ? 0.001 : 0)).toFixed(6)) };
  draft.note(
    task,
    `Its completion condition ${body} is not carried over, so everyone must sign.`,
    `其完成条件 ${body} 未转换，现需全部人员签署。`,
  );
  return everyone;
}

/** Who handles a task, and how many of them must. */
export function peopleOf(cast: Cast, task: Element): Pick<TaskNode, 'assign' | 'mode'> {
  const loop = is(task.loopCharacteristics, 'MultiInstanceLoopCharacteristics') ? task.loopCharacteristics : undefined;
  return { assign: assigneesOf(cast, task, loop), mode: loop && modeOf(cast, task, loop) };
}
