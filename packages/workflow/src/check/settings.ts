import type { Title } from '@orrery/access';
import { isEmpty, rightsAt, valueFields } from '../form/fields.ts';
import type { Field } from '../form/types.ts';
import { outcomeOf, type Graph } from '../process/graph.ts';
import type { Assignee, Deadline, Process, ProcessNode, StepHooks, SubprocessNode } from '../process/types.ts';
import { plainly } from '../say.ts';
import type { Catalog, Fault } from './fault.ts';

export type Finding = [Fault['code'], Title];

export interface Scope {
  process: Process;
  graph: Graph;
  /** The fields that hold values. */
  fields: Field[];
  catalog?: Catalog;
}

const KINDS = {
  user: '用户',
  role: '角色',
  department: '部门',
  category: '分类',
  calendar: '日历',
  dictionary: '字典',
  hook: '钩子',
  channel: '渠道',
};

function* known({ catalog }: Scope, kind: keyof typeof KINDS, ...keys: (string | undefined)[]): Generator<Finding> {
  const code = ['user', 'role', 'department'].includes(kind) ? 'unknown-assignee' : 'unknown-reference';
  for (const key of keys) {
    if (key !== undefined && catalog && !catalog.has(kind, key))
      yield [code, plainly(`there is no ${kind} "${key}".`, `${KINDS[kind]}“${key}”不存在。`)];
  }
}

function* hasFields(fields: Field[], keys: string[], types?: string[]): Generator<Finding> {
  const kind = types ? `${types.join(' or ')} ` : '';
  for (const key of keys) {
    if (!fields.some((field) => field.key === key && (types?.includes(field.type) ?? true)))
      yield ['bad-setting', plainly(`the form has no ${kind}field "${key}".`, `表单中没有适用的字段“${key}”。`)];
  }
}

function* assigneeFindings(scope: Scope, ...lists: (Assignee[] | undefined)[]): Generator<Finding> {
  for (const one of lists.flatMap((list) => list ?? [])) {
    if ('user' in one) yield* known(scope, 'user', one.user);
    else if ('role' in one) yield* known(scope, 'role', one.role);
    else if ('department' in one) yield* known(scope, 'department', one.department);
    else if ('field' in one) yield* hasFields(scope.fields, [one.field], ['user', 'department']);
  }
}

function hookFindings(scope: Scope, hooks: StepHooks = {}): Generator<Finding> {
  return known(scope, 'hook', ...(hooks.enter ?? []), ...(hooks.leave ?? []));
}

function* deadlineFindings(scope: Scope, node: ProcessNode, deadline?: Deadline): Generator<Finding> {
  if (!deadline) return;
  const { action, outcome = 'timeout', remindBefore = 0 } = deadline;
  yield* known(scope, 'calendar', deadline.calendar);
  yield* assigneeFindings(scope, deadline.to);
  if (remindBefore >= deadline.hours)
    yield ['bad-setting', plainly('its reminder comes before the step opens.', '提醒时间早于步骤开始。')];
  if (node.type === 'subprocess' && action !== 'edge')
    yield ['bad-setting', plainly('its deadline can only take an edge.', '子流程的时限只能走出线。')];
  if (
    action === 'edge' &&
    outcome !== 'reject' &&
    !scope.graph.leaving(node.id).some((link) => outcomeOf(link) === outcome)
  )
    yield [
      'bad-setting',
      plainly(`its deadline needs an edge on "${outcome}".`, `时限需要一条结果为“${outcome}”的出线。`),
    ];
}

function* subprocessFindings(scope: Scope, node: SubprocessNode): Generator<Finding> {
  const { process: key, input = {}, output = {} } = node;
  yield* hasFields(scope.fields, [...Object.values(input), ...Object.keys(output)]);
  if (!key) return yield ['bad-setting', plainly('choose the process that it starts.', '请选择要发起的子流程。')];
  const child = key === scope.process.key ? scope.process : scope.catalog?.process(key);
  if (!child) {
    if (scope.catalog) yield ['unknown-reference', plainly(`there is no process "${key}".`, `流程“${key}”不存在。`)];
    return;
  }

  const theirs = valueFields(child.form.fields);
  const pairs = [...Object.entries(input), ...Object.entries(output).map(([ours, their]) => [their, ours])];
  for (const [their, ours] of pairs) {
    const wanted = scope.fields.find((field) => field.key === ours)?.type;
    if (wanted && !theirs.some((field) => field.key === their && field.type === wanted))
      yield [
        'bad-setting',
        plainly(`"${key}" has no ${wanted} field "${their}".`, `“${key}”中没有同类型的字段“${their}”。`),
      ];
  }
  const rights = rightsAt(theirs, child.nodes.find(({ type }) => type === 'start') ?? { type: 'start' });
  for (const { key: field, required, showWhen, default: preset } of theirs) {
    if (required && !showWhen && isEmpty(preset) && rights[field] === 'write' && !(field in input))
      yield [
        'bad-setting',
        plainly(`"${key}" needs a value for "${field}".`, `“${key}”的必填字段“${field}”没有传入。`),
      ];
  }
}

export function* nodeFindings(scope: Scope, node: ProcessNode): Generator<Finding> {
  yield* hookFindings(scope, node.hooks);
  if ('cc' in node) yield* assigneeFindings(scope, node.cc);
  if ('fields' in node) yield* hasFields(scope.fields, Object.keys(node.fields ?? {}));
  if ('deadline' in node) yield* deadlineFindings(scope, node, node.deadline);

  switch (node.type) {
    case 'task':
      if (!node.assign?.length) yield ['no-assignee', plainly('it is assigned to nobody.', '尚未指定处理人。')];
      return yield* assigneeFindings(scope, node.assign, node.fallback);
    case 'subprocess':
      return yield* subprocessFindings(scope, node);
    case 'timer':
      if ([node.hours, node.at, node.field].filter((setting) => setting !== undefined).length !== 1)
        yield [
          'bad-setting',
          plainly('give it one thing to wait for: hours, a time or a date field.', '请在时长、时刻和字段中设置一项。'),
        ];
      yield* known(scope, 'calendar', node.calendar);
      return yield* hasFields(scope.fields, node.field ? [node.field] : [], ['date']);
    case 'hook':
      if (!node.hook) yield ['bad-setting', plainly('choose the hook that it runs.', '请选择要运行的钩子。')];
      yield* known(scope, 'hook', node.hook);
      return yield* hasFields(scope.fields, node.output ?? []);
    default:
      return;
  }
}

export function* processFindings(scope: Scope): Generator<Finding> {
  const { process } = scope;
  yield* assigneeFindings(scope, process.starters, process.admins);
  yield* hookFindings(scope, process.hooks);
  yield* known(scope, 'category', process.category);
  yield* known(scope, 'calendar', process.calendar);
  yield* known(scope, 'channel', ...(process.notify?.channels ?? []));
}
