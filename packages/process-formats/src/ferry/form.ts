import { FileError, say } from '@orrery/tables';
import { checkForm, comparisonsIn, isEmpty, LIMITS, valueFields, type Comparison, type Field } from '@orrery/workflow';
import { fitToField } from '../draft/conditions.ts';
import { oneLine, unique, type Draft } from '../draft/draft.ts';
import { fieldKeyFrom } from '../draft/expression.ts';
import { shapeOf } from './field-types.ts';
import type { Template, Widget } from './widgets.ts';

/** A template's share of the process's one form. */
export interface TemplateFields {
  id: string | undefined;
  keys: string[];
  /** Its disabled fields, which nobody may write. */
  locked: string[];
}

function showWhenOf({ options: { displayVerify } }: Widget): Field['showWhen'] {
  if (displayVerify?.type !== 'and' && displayVerify?.type !== 'or') return undefined;
  const parts = displayVerify.list.map(({ model, value }): Comparison => ({
    field: fieldKeyFrom(model),
    op: '==',
    value,
  }));
  return parts.length <= 1 ? parts[0] : displayVerify.type === 'and' ? { all: parts } : { any: parts };
}

function insideOf({ columns, tabs, tableColumns, list }: Widget): Widget[] {
  return [
    ...[...(columns ?? []), ...(tabs ?? [])].flatMap((part) => part.list ?? []),
    ...(tableColumns ?? []),
    ...(list ?? []),
  ];
}

function readWidgets(draft: Draft, widgets: Widget[], taken: Set<string>, locked: string[]): Field[] {
  return widgets.flatMap((widget): Field[] => {
    const { type, model, options, rules } = widget;
    const tell = (en: string, chinese: string) => draft.note({ id: model ?? type, name: widget.name }, en, chinese);
    if (type === 'grid' && !showWhenOf(widget)) {
      return (widget.columns ?? []).flatMap(({ span = 24, list }) =>
        readWidgets(draft, list ?? [], taken, locked).map((field) =>
          Number.isInteger(span) && span > 0 && span < 24 ? { span, ...field } : field,
        ),
      );
    }

    const wanted = fieldKeyFrom(model || type);
    const key = unique(wanted, (name) => taken.has(name));
    if (taken.add(key).size > LIMITS.fields) {
      throw new FileError(say(`A form has at most ${LIMITS.fields} fields.`, `表单最多 ${LIMITS.fields} 个字段。`), {
        code: 'too-large',
      });
    }
    if (model && key !== model) tell(`Its key is now "${key}".`, `其字段标识已改为“${key}”。`);
    const base = { key, label: oneLine(widget.name), showWhen: showWhenOf(widget) };
    const required = options.required || rules?.some((rule) => rule.required) || undefined;
    const inside = insideOf(widget);

    if (type === 'text' || type === 'divider')
      return [{ ...base, type: type === 'text' ? 'note' : type, label: oneLine(options.defaultValue, 2000) }];
    if (inside.length > 0 && (type === 'subform' || type === 'table')) {
      return [{ ...base, type: 'table', required, fields: readWidgets(draft, inside, new Set(), []) }];
    }
    if (inside.length > 0) return [{ ...base, type: 'group', fields: readWidgets(draft, inside, taken, locked) }];

    const shape = shapeOf(draft, widget, tell);
    if (!shape) {
      tell(
        `This ${type} widget has nothing that a field could hold, and was left out.`,
        `该 ${type} 组件没有对应的字段，已略过。`,
      );
      return [];
    }
    if (options.disabled) locked.push(key);
    const preset =
      isEmpty(options.defaultValue) ||
      options.defaultValue === false ||
      (shape.type === 'rating' && !options.defaultValue)
        ? undefined
        : options.defaultValue;
    return [{ ...base, ...shape, required, placeholder: oneLine(options.placeholder), default: preset }];
  });
}

const everyField = (fields: Field[]): Field[] => fields.flatMap((field) => [field, ...everyField(field.fields ?? [])]);

/** A default or a pattern that the engine would refuse is not worth failing the form for. */
function dropUnusableSettings(draft: Draft, field: Field): void {
  for (const setting of ['pattern', 'default'] as const) {
    const { key, type, options, multiple, withTime, of } = field;
    const faultsWith = (more: Partial<Field>) =>
      checkForm([{ key, type, options, multiple, withTime, of, ...more }]).length;
    const value = field[setting];
    if (value === undefined || faultsWith({ pattern: field.pattern, [setting]: value }) === faultsWith({})) continue;
    field[setting] = undefined;
    const quoted = JSON.stringify(value).slice(0, 100);
    draft.note(
      { id: key, name: field.label },
      `Its ${setting} ${quoted} cannot be used, and was left out.`,
      `其${setting === 'pattern' ? '正则' : '默认值'} ${quoted} 无法使用，已略过。`,
    );
  }
}

/** Puts templates' widgets into the draft's form, one template after another. */
export function readTemplates(draft: Draft, templates: Template[]): TemplateFields[] {
  const taken = new Set(everyField(draft.fields).map(({ key }) => key));
  return templates.map(({ id, form_structure: { list } }) => {
    const locked: string[] = [];
    const earlier = new Set(taken);
    const fields = readWidgets(draft, list, taken, locked);
    const all = everyField(fields);
    for (const field of all) {
      dropUnusableSettings(draft, field);
      for (const comparison of field.showWhen ? comparisonsIn(field.showWhen) : []) {
        // A rule means its own template's field, also one that had to give way to an earlier template's.
        const renamed = earlier.has(comparison.field)
          ? all.find(({ key }) => key.replace(/-\d+$/, '') === comparison.field)
          : undefined;
        const source = renamed ?? all.find(({ key }) => key === comparison.field);
        if (source) fitToField(Object.assign(comparison, { field: source.key }), source);
      }
    }
    draft.fields.push(...fields);
    return { id, keys: valueFields(fields).map(({ key }) => key), locked };
  });
}
