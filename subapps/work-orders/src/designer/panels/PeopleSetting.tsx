import type { Option, OptionSource } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { mentions } from '@orrery/table-page';
import { OptionSelect } from '@orrery/table-page/react';
import { labelOf, valueFields, type Field } from '@orrery/workflow/form';
import { VARIABLES, type Assignee, type Group } from '@orrery/workflow/process';
import { useMemo } from 'react';
import { t } from '../../diagram/messages.ts';
import type { Binding } from '../../editing/binding.ts';
import type { Labelled } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { FieldFrame } from '../../form/FieldFrame.tsx';
import { departments, people, roles } from '../../people/directory.ts';

/** An assignee as one value of a picker, such as `role:finance`. */
export const assigneeValue = (assignee: Assignee) => Object.entries(assignee).flat().join(':');

export function assigneeOf<One extends Assignee = Assignee>(value: string): One {
  const colon = value.indexOf(':');
  return { [value.slice(0, colon)]: value.slice(colon + 1) } as One;
}

const SOURCES = { role: roles, department: departments, user: people };
/** So that one kind cannot crowd the others out of the list. */
const MOST_OF_A_KIND = 14;

function kindName(kind: string, { value }: Option): string {
  if (kind === 'user') return String(value);
  return kind === 'role' ? words('role', '角色') : words('department', '部门');
}

/** People, roles and departments in one list. With `fields`, also those who depend on the order. */
export function assigneeSource(fields?: readonly Field[]): OptionSource {
  const relative = (): Option[] => [
    ...(fields ? VARIABLES : []).map((variable) => ({ value: assigneeValue({ variable }), label: t(variable) })),
    ...valueFields(fields ?? [])
      .filter(({ type }) => type === 'user' || type === 'department')
      .map((field) => ({
        value: assigneeValue({ field: field.key }),
        label: localize(labelOf(field)),
        hint: words('form field', '表单字段'),
      })),
  ];
  async function gather(ask: (source: OptionSource, kind: string) => Promise<readonly Option[] | undefined>) {
    const found = Object.entries(SOURCES).map(async ([kind, source]) =>
      ((await ask(source, kind)) ?? []).map((one) => ({
        ...one,
        value: `${kind}:${one.value}`,
        hint: kindName(kind, one),
      })),
    );
    return (await Promise.all(found)).flat();
  }
  return {
    search: async (text, signal) => [
      ...relative().filter(({ label }) => mentions([label], text)),
      ...(await gather(async (source) => (await source.search(text, signal)).slice(0, MOST_OF_A_KIND))),
    ],
    async lookUp(values, signal) {
      const keysOf = (kind: string) =>
        values.flatMap((value) => (value.startsWith(`${kind}:`) ? value.slice(kind.length + 1) : []));
      return [...relative(), ...(await gather(async (source, kind) => source.lookUp?.(keysOf(kind), signal)))];
    },
  };
}

type Props = Labelled &
  (({ fields: readonly Field[] } & Binding<Assignee[]>) | ({ fields?: undefined } & Binding<Group[]>));

export function PeopleSetting({ label, help, placeholder, fields, value, onChange }: Props) {
  const source = useMemo(() => assigneeSource(fields), [fields]);
  const chosen = useMemo(() => value?.map(assigneeValue), [value]);
  return (
    <FieldFrame label={label} help={help}>
      {(control) => (
        <OptionSelect
          {...control}
          mode="multiple"
          placeholder={placeholder ?? words('People, roles or departments', '人员、角色或部门')}
          options={source}
          value={chosen}
          onChange={(values) => onChange((values as string[]).map(assigneeOf<Group>))}
        />
      )}
    </FieldFrame>
  );
}
