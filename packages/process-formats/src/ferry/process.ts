import { createHash } from 'node:crypto';
import { FileError, say } from '@orrery/tables';
import { isGateway, type Condition, type ProcessNode } from '@orrery/workflow';
import { makeButtons, newOutcome } from '../draft/choices.ts';
import { takeExpression } from '../draft/conditions.ts';
import { keyFrom, oneLine, refuseOversize, type Draft, type DraftEdge } from '../draft/draft.ts';
import { fieldKeyFrom } from '../draft/expression.ts';
import { finish, type Settings } from '../draft/finish.ts';
import { cornerOf, spread } from '../draft/layout.ts';
import { readTemplates, type TemplateFields } from './form.ts';
import { nodeOf } from './nodes.ts';
import { ferryConditionSchema, type FerryEdge, type FerryProcess } from './structure.ts';
import type { Template } from './widgets.ts';

const [REJECT, AGREE] = ['0', '1'];

/** Several entries mean "any of these". */
function conditionOf(expression: string | undefined): Condition | undefined {
  const parts = ferryConditionSchema
    .safeParse(expression)
    .data?.map(({ key, sign, value }) => ({ field: fieldKeyFrom(key), op: sign, value }));
  return parts && parts.length > 1 ? { any: parts } : parts?.[0];
}

/** In ferry each edge that leaves a person's step is a button, and a step has no other. */
function nameButtons(draft: Draft, step: ProcessNode, edges: Map<DraftEdge, FerryEdge>): void {
  const marked = (property: string) => [...edges.keys()].find((edge) => edges.get(edge)?.flowProperties === property);
  const rejecting = step.type === 'task' ? marked(REJECT) : undefined;
  const approving =
    marked(AGREE) ??
    [...edges].find(([, { flowProperties }]) => flowProperties !== REJECT)?.[0] ??
    (rejecting ? undefined : marked(REJECT));
  for (const [edge, { flowProperties }] of edges) {
    if (edge === approving) continue;
    edge.on = edge === rejecting ? 'reject' : newOutcome(draft, step.id, edge.label);
    if (edge !== rejecting && flowProperties === REJECT) edge.veto = true;
  }
  if (step.type === 'task' && !rejecting) step.disallow = ['reject'];
}

/** ferry runs the process's scripts and the step's own, when someone leaves the step by an edge that says so. */
function attachHooks(draft: Draft, step: ProcessNode, scripts: string[], edges: Map<DraftEdge, FerryEdge>): void {
  if (![...edges.values()].some(({ isExecuteTask }) => isExecuteTask)) return;
  const leave = [...new Set(scripts)].flatMap((script) => {
    const hook = draft.refer('hooks', script, step.id);
    if (!hook)
      draft.note(
        step,
        `Its script ${script} is not in the file. Write it as a hook, and map it or add it to this step.`,
        `其脚本 ${script} 不在文件中。请将其改写为钩子，再映射或添加到该步骤。`,
      );
    return hook ?? [];
  });
  if (leave.length === 0) return;
  step.hooks = { leave };
  for (const [edge, { isExecuteTask }] of edges) if (!isExecuteTask) edge.skipHooks = true;
}

function noteIdleScripts(draft: Draft, file: FerryProcess): void {
  const isIdle = (script: string) => !draft.references.some(({ kind, id }) => kind === 'hooks' && id === script);
  for (const owner of [{ id: undefined, label: undefined, task: file.task }, ...file.structure.nodes]) {
    for (const script of owner.task?.filter(isIdle) ?? []) {
      draft.note(
        { id: owner.id, name: owner.label },
        `No edge runs the script ${script}, so it was left out.`,
        `没有任何连线会执行脚本 ${script}，已略过。`,
      );
    }
  }
}

function readEdges(draft: Draft, from: string, sources: FerryEdge[], scripts: string[]): void {
  const node = draft.node(from);
  const edges = new Map(
    sources.map((source): [DraftEdge, FerryEdge] => [
      { id: source.id || undefined, from, to: source.target, label: oneLine(source.label) },
      source,
    ]),
  );
  draft.edges.push(...edges.keys());
  if (!node) return;

  const isPerson = node.type === 'task' || node.type === 'start';
  if (isPerson) attachHooks(draft, node, scripts, edges);
  if (isPerson && sources.some(({ flowProperties }) => flowProperties)) return nameButtons(draft, node, edges);
  if (node.type === 'parallel') return;
  for (const [edge, { conditionExpression }] of edges)
    takeExpression(draft, edge, conditionExpression, conditionOf(conditionExpression));
  if (isGateway(node)) return;
  const conditional = [...edges.keys()].some(({ when }) => when);
  if (isPerson && !conditional && edges.size > 1) makeButtons(draft, node, [...edges.keys()]);
  else if (conditional || edges.size > 1) draft.splitAfter(node, 'exclusive', [...edges.keys()]);
}

/** The process's templates in its own order. A bare form has no id, so it stands for the next that is missing. */
function formOf(draft: Draft, wanted: string[], given: Template[]): TemplateFields[] {
  const spare = given.filter(({ id }) => id === undefined || !wanted.includes(id));
  const matched = wanted.flatMap((id) => {
    const bare = spare.findIndex((template) => template.id === undefined);
    const template = given.find((one) => one.id === id) ?? (bare === -1 ? undefined : spare.splice(bare, 1)[0]);
    if (!template)
      draft.note(
        undefined,
        `The form template ${id} was not given, so its fields are missing. Add its export (--form).`,
        `未提供表单模板 ${id}，其字段缺失。请一并提供该模板的导出文件。`,
      );
    return template ? { ...template, id } : [];
  });
  for (const template of wanted.length > 0 ? spare : []) {
    draft.note(
      template,
      'The process does not list this form. Its fields were added all the same.',
      '流程并未引用该表单，但仍已加入其字段。',
    );
  }
  return readTemplates(draft, [...matched, ...spare]);
}

/** The same file always gives the same key, and two files seldom do. */
function keyOf(prefix: string, { id, name }: { id?: string; name?: string }, content: unknown): string {
  const fingerprint = () => createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 8);
  return keyFrom(name)?.toLowerCase() ?? `${prefix}-${keyFrom(id) ?? fingerprint()}`;
}

export function readFerry(draft: Draft, file: FerryProcess, forms: Template[]): Settings {
  const { nodes } = file.structure;
  const edges = (file.structure.edges ?? []).toSorted((a, b) => (a.sort ?? a.seq ?? 0) - (b.sort ?? b.seq ?? 0));
  refuseOversize(nodes.length, edges.length);
  const templates = formOf(draft, file.tpls ?? [], forms);

  for (const source of nodes.toSorted((a, b) => Number(b.clazz === 'start') - Number(a.clazz === 'start'))) {
    if (draft.node(source.id))
      throw new FileError(say(`Two nodes have the id "${source.id}".`, `两个节点使用了相同的 id“${source.id}”。`));
    const { x, y } = source;
    const node = nodeOf(draft, source, templates);
    draft.nodes.push({
      ...node,
      position: x === undefined || y === undefined ? undefined : cornerOf(spread({ x, y }), node.type),
    });
  }
  for (const from of new Set(edges.map(({ source }) => source))) {
    const scripts = [...(file.task ?? []), ...(nodes.find(({ id }) => id === from)?.task ?? [])];
    readEdges(
      draft,
      from,
      edges.filter(({ source }) => source === from),
      scripts,
    );
  }
  noteIdleScripts(draft, file);
  finish(draft);

  const category = file.classify && file.classify !== '0' ? draft.refer('categories', file.classify) : undefined;
  const key = keyOf(
    'ferry',
    file,
    nodes.map(({ id }) => id),
  );
  const silent = file.notice !== undefined && !file.notice.includes('1');
  return {
    key,
    name: oneLine(file.name) ?? key,
    description: oneLine(file.remarks, 2000),
    category,
    notify: silent ? { email: false } : undefined,
  };
}

/** A form on its own gives a process with no steps yet. */
export function readFormAlone(draft: Draft, template: Template, more: Template[]): Settings {
  const locked = readTemplates(draft, [template, ...more]).flatMap((fields) => fields.locked);
  draft.nodes.push({
    id: 'start',
    type: 'start',
    fields: locked.length > 0 ? Object.fromEntries(locked.map((key) => [key, 'read'])) : undefined,
  });
  draft.note(
    undefined,
    'The file is a form, so the process has its fields and no steps.',
    '该文件是表单，因此流程只有字段，没有步骤。',
  );
  finish(draft);
  const key = keyOf(
    'form',
    template,
    template.form_structure.list.map(({ model }) => model),
  );
  return { key, name: oneLine(template.name) ?? key, description: oneLine(template.remarks, 2000) };
}
