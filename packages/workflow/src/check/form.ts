import type { Title } from '@orrery/access';
import { comparisonsIn } from '../form/conditions.ts';
import { choicesOf, isEmpty, isLayout, valueFields } from '../form/fields.ts';
import { fillForm } from '../form/fill.ts';
import { readMoment } from '../form/moments.ts';
import { patternFault, patternMatcher } from '../form/pattern.ts';
import type { Choice, Field } from '../form/types.ts';
import { LIMITS } from '../limits.ts';
import { reach } from '../process/graph.ts';
import { plainly, say } from '../say.ts';
import { conditionFaults } from './conditions.ts';
import type { Catalog, Fault } from './fault.ts';
import { repeated } from './naming.ts';

const CHOOSING = ['radio', 'checkbox', 'select', 'cascader'];

function fieldFault(code: Fault['code'], field: string, reason: Title): Fault {
  const message = say((named) => [`Field "${field}": ${named(reason)}`, `字段“${field}”：${named(reason)}`]);
  return { code, nodes: [], field, message };
}

const countOf = (fields: Field[]): number => fields.reduce((sum, field) => sum + 1 + countOf(field.fields ?? []), 0);
const depthOf = (fields: Field[]): number => Math.max(0, ...fields.map((field) => 1 + depthOf(field.fields ?? [])));
const levelsOf = (choices: Choice[]): number => Math.max(0, ...choices.map((one) => 1 + levelsOf(one.children ?? [])));

type Matches = ReturnType<typeof patternMatcher>;

function* settingFaults(field: Field, inTable: boolean, matchesPattern: Matches): Generator<Title> {
  const { type, min, max, pattern } = field;
  if (min !== undefined && max !== undefined && min > max)
    yield plainly('its lower limit is above its upper one.', '最小值大于最大值。');
  if (CHOOSING.includes(type) && !field.options?.length && (type === 'cascader' || !field.dictionary))
    yield plainly('it has nothing to choose from.', '没有任何选项。');
  if (levelsOf(choicesOf(field)) > LIMITS.nesting)
    yield plainly(`its choices nest over ${LIMITS.nesting} levels deep.`, `选项嵌套超过 ${LIMITS.nesting} 层。`);
  if (type === 'table' && valueFields(field.fields ?? []).length === 0)
    yield plainly('it has no columns.', '没有任何列。');
  if (type === 'table' && inTable) yield plainly('a table cannot hold a table.', '表格中不能再放表格。');

  const kind = field.withTime ? 'datetime' : (field.of ?? (type === 'time' ? 'time' : 'date'));
  for (const bound of [field.earliest, field.latest]) {
    if (bound !== undefined && (kind === 'number' || !readMoment(kind, bound)))
      yield plainly(`the bound "${bound}" is not written like its values.`, `边界“${bound}”的写法与字段的值不一致。`);
  }

  const unusable = pattern ? patternFault(pattern) : undefined;
  if (unusable) {
    yield plainly(
      `its pattern cannot be used (${unusable}). Look-around and back-references are not supported.`,
      `正则表达式不可用（${unusable}）。不支持环视和反向引用。`,
    );
  } else if (isLayout(field)) {
    if (field.default instanceof Object) yield plainly('it takes no value.', '该项不接受默认值。');
  } else if (!isEmpty(field.default)) {
    // A column's own pattern may be the faulty one, and is reported with that column.
    const matches = (source: string, text: string) => !!patternFault(source) || matchesPattern(source, text);
    const lookups = { matches, file: () => undefined };
    const [error] = fillForm(
      [{ ...field, showWhen: undefined }],
      { [field.key]: field.default },
      { lookups, partial: true },
    ).errors;
    if (error)
      yield say((named) => [`its default is refused. ${named(error.reason)}`, `默认值无效。${named(error.reason)}`]);
  }
}

/** Each field with the keys of the fields that decide whether it shows. */
function dependencies(fields: Field[], inherited: string[] = []): [Field, string[]][] {
  return fields.flatMap((field) => {
    const keys = [...inherited, ...(field.showWhen ? comparisonsIn(field.showWhen).map((one) => one.field) : [])];
    return [[field, keys], ...(field.type === 'group' ? dependencies(field.fields ?? [], keys) : [])];
  });
}

function* placeFaults(
  fields: Field[],
  matches: Matches,
  catalog?: Catalog,
  table?: { key: string; outer: Field[] },
): Generator<Fault> {
  const pathOf = (key: string) => (table ? `${table.key}.${key}` : key);
  const all = dependencies(fields);
  const dependsOn = new Map(all.map(([field, keys]) => [field.key, keys]));
  const readable = [...valueFields(fields), ...(table?.outer ?? [])];

  for (const key of repeated(all.map(([field]) => field.key)))
    yield fieldFault('duplicate', pathOf(key), plainly('two fields have this key.', '字段标识重复。'));

  for (const [field, keys] of all) {
    const path = pathOf(field.key);
    for (const reason of settingFaults(field, !!table, matches)) yield fieldFault('bad-field', path, reason);
    for (const reason of field.showWhen ? conditionFaults(field.showWhen, readable) : [])
      yield fieldFault('bad-condition', path, reason);
    if (reach(keys, (key) => dependsOn.get(key) ?? []).has(field.key))
      yield fieldFault('bad-condition', path, plainly('whether it shows depends on itself.', '显示条件依赖其自身。'));
    if (field.dictionary && catalog && !catalog.has('dictionary', field.dictionary)) {
      const reason = plainly(`there is no dictionary "${field.dictionary}".`, `字典“${field.dictionary}”不存在。`);
      yield fieldFault('unknown-reference', path, reason);
    }
    if (field.type === 'table' && !table)
      yield* placeFaults(field.fields ?? [], matches, catalog, { key: field.key, outer: readable });
  }
}

/** What is wrong with a form or a template. */
export function checkForm(fields: Field[], catalog?: Catalog): Fault[] {
  const tooLarge = (message: Title): Fault[] => [{ code: 'too-large', nodes: [], message }];
  if (countOf(fields) > LIMITS.fields)
    return tooLarge(plainly(`A form has at most ${LIMITS.fields} fields.`, `表单最多 ${LIMITS.fields} 个字段。`));
  if (depthOf(fields) > LIMITS.nesting)
    return tooLarge(
      plainly(`Fields nest at most ${LIMITS.nesting} levels deep.`, `字段最多嵌套 ${LIMITS.nesting} 层。`),
    );
  return [...placeFaults(fields, patternMatcher(), catalog)];
}
