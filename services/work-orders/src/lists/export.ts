import { titleIn, type Language, type Title } from '@orrery/access';
import { say } from '@orrery/service-kit';
import type { CellInput } from '@orrery/tables';
import {
  choicesOf,
  graphOf,
  hiddenFields,
  labelOf,
  nameOf,
  openTasks,
  splitCandidate,
  valueFields,
} from '@orrery/workflow';
import {
  dueAtOf,
  type Choice,
  type Field,
  type FileRef,
  type Priority,
  type Status,
  type Values,
} from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { numberOf, type StoredOrder } from '../orders/model.ts';
import { plainText } from '../orders/rich-text.ts';
import { nameOfPerson } from '../orders/view.ts';
import { standingOf, type Viewer } from '../orders/viewer.ts';
import { readPage, type IndexWalk, type Place } from './query.ts';

const HEADERS = [
  say('Number', '编号'),
  say('Title', '标题'),
  say('Process', '流程'),
  say('Status', '状态'),
  say('Priority', '优先级'),
  say('Creator', '发起人'),
  say('Department', '部门'),
  say('Step', '当前步骤'),
  say('Handlers', '处理人'),
  say('Created (UTC)', '发起时间（UTC）'),
  say('Due (UTC)', '截止时间（UTC）'),
  say('Closed (UTC)', '结束时间（UTC）'),
];

const WORDS: Record<Status | Priority, Title> = {
  open: say('Open', '进行中'),
  completed: say('Completed', '已完成'),
  rejected: say('Rejected', '已拒绝'),
  withdrawn: say('Withdrawn', '已撤回'),
  terminated: say('Terminated', '已终止'),
  normal: say('Normal', '普通'),
  high: say('High', '重要'),
  urgent: say('Urgent', '紧急'),
};

const BATCH = 250;
const UNUSED = Object.fromEntries(
  'history trail timings requests answers effects tags words counted'.split(' ').map((field) => [field, 0]),
);

const flattened = (choices: Choice[]): Choice[] => choices.flatMap((one) => [one, ...flattened(one.children ?? [])]);

function describe(fields: Field[], values: Values, language: Language, separator: string): string {
  return valueFields(fields)
    .filter(({ key }) => values[key] !== undefined)
    .map((field) => `${titleIn(labelOf(field), language)}: ${String(cellOf(field, values[field.key], language))}`)
    .join(separator);
}

function cellOf(field: Field, value: unknown, language: Language): CellInput {
  if (value === undefined) return undefined;
  const all = [value].flat();
  switch (field.type) {
    case 'richtext':
      return plainText(String(value));
    case 'file':
    case 'image':
      return (all as FileRef[]).map(({ name }) => name).join(', ');
    case 'table':
      return (all as Values[]).map((row) => describe(field.fields ?? [], row, language, ', ')).join('\n');
    case 'range':
      return all.join(' – ');
    default: {
      const choices = flattened(choicesOf(field));
      if (choices.length === 0 && !Array.isArray(value)) return value as CellInput;
      const labels = all.map((one) =>
        titleIn(choices.find((choice) => choice.value === one)?.label ?? String(one), language),
      );
      return labels.join(field.type === 'cascader' ? ' / ' : ', ');
    }
  }
}

/** A list as a table. Each of `columns` gets a column of its own; any other value goes into the last one. */
export function tableOf(
  engine: Engine,
  viewer: Viewer,
  walksFrom: (after?: Place) => IndexWalk[],
  columns: Field[],
  language: Language,
) {
  const { directory } = viewer;
  const named = (title: Title) => titleIn(title, language);
  const date = (instant?: string) => (instant ? new Date(instant) : undefined);
  const nameOfCandidate = (candidate: string) => {
    const [kind, key] = splitCandidate(candidate);
    const entries = kind === 'user' ? directory.people : kind === 'role' ? directory.roles : directory.departments;
    return entries.get(key)?.name ?? key;
  };

  async function rowOf(order: StoredOrder): Promise<CellInput[]> {
    const process = await engine.versions.get(order.process);
    const hidden = hiddenFields(standingOf(viewer, order, process));
    const fields = valueFields(process.form.fields).filter(({ key }) => !hidden.has(key));
    const others = fields.filter(({ key }) => !columns.some((column) => column.key === key));
    return [
      numberOf(order),
      order.title,
      named(process.name),
      named(WORDS[order.status]),
      named(WORDS[order.priority]),
      nameOfPerson(order.creator, order, directory),
      order.department && nameOfCandidate(`department:${order.department}`),
      order.steps.map(({ node }) => named(nameOf(graphOf(process).node(node)))).join(', '),
      openTasks(order)
        .flatMap((task) => task.candidates.map(nameOfCandidate))
        .join(', '),
      ...[order.createdAt, dueAtOf(order), order.closedAt].map(date),
      ...columns.map(({ key }) => {
        const field = fields.find((one) => one.key === key);
        return field && cellOf(field, order.data[key], language);
      }),
      describe(others, order.data, language, '\n'),
    ];
  }

  // Page by page, so that a slow download holds neither a database cursor nor more than one batch.
  async function* rows() {
    let batch: (StoredOrder & Place)[] = [];
    do {
      batch = await readPage<StoredOrder>(walksFrom(batch.at(-1)), { skip: 0, limit: BATCH }, UNUSED);
      for (const order of batch) yield await rowOf(order);
    } while (batch.length === BATCH);
  }

  const last = columns.length > 0 ? say('Other values', '其他字段') : say('Values', '表单内容');
  return { headers: [...HEADERS, ...columns.map(labelOf), last].map(named), rows: rows() };
}
