import { valueFields, type Field } from '@orrery/workflow';
import { oneLine, type Draft } from '../draft/draft.ts';
import { fieldKeyFrom } from '../draft/expression.ts';
import { extensionAttribute, extensionsOf, is, type Element } from './model.ts';

const TYPES: Record<string, Omit<Field, 'key'>> = {
  string: { type: 'text' },
  long: { type: 'number', decimals: 0 },
  double: { type: 'number' },
  boolean: { type: 'switch' },
  date: { type: 'date' },
  enum: { type: 'radio' },
  user: { type: 'user' },
};

/** Activiti and Flowable say `formProperty`; Camunda says `formField`. */
const propertiesOf = (element: Element) => extensionsOf(element, 'formProperty', 'formField');
const keyOf = (property: Element) =>
  fieldKeyFrom(extensionAttribute(property, 'variable') ?? extensionAttribute(property, 'id') ?? 'field');

function fieldOf(draft: Draft, property: Element): Field {
  const attribute = (name: string) => extensionAttribute(property, name);
  const kind = attribute('type') ?? 'string';
  const known = Object.hasOwn(TYPES, kind) ? TYPES[kind] : undefined;
  if (!known)
    draft.note(
      property,
      `Form fields of the type "${kind}" are unknown, so it is now text.`,
      `无法识别表单字段类型“${kind}”，已改为文本。`,
    );
  const shape = known ?? { type: 'text' };
  const constraints = new Map(
    extensionsOf(property, 'constraint').map((rule) => [rule.name, Number(extensionAttribute(rule, 'config'))]),
  );
  const bound = (name: string) => [constraints.get(name), constraints.get(`${name}length`)].find(Number.isFinite);
  const options = extensionsOf(property, 'value').map(({ id, name }) => ({ value: id ?? name, label: oneLine(name) }));
  const preset = attribute('default') ?? attribute('defaultValue') ?? attribute('value');
  const presets: Partial<Record<Field['type'], unknown>> = {
    text: preset,
    radio: preset,
    switch: preset === 'true',
    number: Number.isFinite(Number(preset)) ? Number(preset) : undefined,
  };
  return {
    key: keyOf(property),
    ...shape,
    label: oneLine(attribute('name') ?? attribute('label')),
    required: attribute('required') === 'true' || constraints.has('required') || undefined,
    default: preset === undefined || /[$#]\{/.test(preset) ? undefined : presets[shape.type],
    min: bound('min'),
    max: bound('max'),
    options: shape.type === 'radio' ? options : undefined,
  };
}

/** Each step of a BPMN process has its own form. Here they make one, and each step writes its own part. */
export function readForms(draft: Draft, elements: Element[]): Map<string, Record<string, 'read' | 'write'>> {
  const given = new Set(valueFields(draft.fields).map(({ key }) => key));
  const startFirst = elements.toSorted((a, b) => Number(is(b, 'StartEvent')) - Number(is(a, 'StartEvent')));
  const writes = startFirst.map((element) => {
    const keys = propertiesOf(element).flatMap((property) => {
      const key = keyOf(property);
      if (!valueFields(draft.fields).some((field) => field.key === key)) draft.fields.push(fieldOf(draft, property));
      return extensionAttribute(property, 'writable') === 'false' ? [] : key;
    });
    return { element, keys };
  });
  return new Map(
    writes.flatMap(({ element, keys }) => {
      const later = draft.fields.filter(
        ({ key, fields }) =>
          !fields && !given.has(key) && !keys.includes(key) && writes.some((step) => step.keys.includes(key)),
      );
      const rights = is(element, 'StartEvent')
        ? later.map(({ key }) => [key, 'read'])
        : keys.map((key) => [key, 'write']);
      return rights.length > 0 ? [[element.id, Object.fromEntries(rights)]] : [];
    }),
  );
}
