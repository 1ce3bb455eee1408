import type { Title } from '@orrery/access';
import { formatTime, localize } from '@orrery/sdk';
import { choicesOf, FIELD_TYPES, type Choice, type Condition, type Field } from '@orrery/workflow/form';
import type { Assignee, NodeType } from '@orrery/workflow/process';
import type { ReactNode } from 'react';
import { isSettingKey, isValueKey, setting, valueName } from '../designer/setting-names.ts';
import { AssigneeName } from '../diagram/AssigneeName.tsx';
import { t } from '../diagram/messages.ts';
import { conditionText, fieldName } from '../diagram/wording.ts';
import { words } from '../editing/words.ts';
import { kindName } from '../form-designer/kinds.ts';
import { choiceText } from '../form/use-choices.ts';
import { Listed } from '../people/Names.tsx';

const TITLES = ['name', 'label', 'description', 'help', 'placeholder', 'unit', 'patternMessage'];
const PEOPLE = ['assign', 'cc', 'fallback', 'admins', 'starters', 'to'];
const WORDS = ['mode', 'action', 'result', 'on', 'outcome', 'disallow', 'right'];
const BY_FIELD = ['fields', 'input', 'output'];

function choicesText(choices: Choice[]): string {
  const text = (choice: Choice) => choiceText(choice) + (choice.children ? ` (${choicesText(choice.children)})` : '');
  return choices.map(text).join(', ');
}

function plainText(name: string, value: unknown, fields: readonly Field[]): string {
  const text = String(value);
  if (typeof value === 'boolean') return t(value ? 'yes' : 'no');
  if (WORDS.includes(name) && isValueKey(text)) return valueName(text);
  if (name === 'field' || BY_FIELD.includes(name)) return fieldName(text, fields);
  if (name === 'ratio') return `${Number((Number(value) * 100).toFixed(2))}%`;
  if (name === 'span') return `${text}/24`;
  if (name !== 'type') return name === 'at' ? formatTime(text) : text;
  const fieldType = FIELD_TYPES.find((type) => type === text);
  return fieldType ? kindName(fieldType) : t(text as NodeType);
}

interface Props {
  /** The setting's key. */
  name: string;
  value: unknown;
  fields: readonly Field[];
}

/** The value of any setting, in words. */
export function SettingValue({ name, value, fields }: Props): ReactNode {
  if (value == null) return words('not set', '未设置');
  // All its languages, since any of them may be the one that changed.
  if (TITLES.includes(name))
    return typeof value === 'string'
      ? value
      : [...new Set([localize(value as Title), ...Object.values(value)])].join(' / ');
  if (name === 'when' || name === 'showWhen') return conditionText(value as Condition, fields);
  if (name === 'options') return choicesText(choicesOf({ options: value as Field['options'] }));
  if (typeof value !== 'object') return plainText(name, value, fields);
  if (Array.isArray(value)) {
    const item = (one: unknown) =>
      PEOPLE.includes(name) ? (
        <AssigneeName assignee={one as Assignee} fields={fields} />
      ) : (
        <SettingValue name={name} value={one} fields={fields} />
      );
    return <Listed>{value.map(item)}</Listed>;
  }
  const entries = Object.entries(value).map(([key, inner]) => {
    const isSetting = !BY_FIELD.includes(name) && isSettingKey(key);
    return (
      <>
        {isSetting ? setting(key) : fieldName(key, fields)}:{' '}
        <SettingValue name={isSetting ? key : name === 'fields' ? 'right' : 'field'} value={inner} fields={fields} />
      </>
    );
  });
  return <Listed>{entries}</Listed>;
}
