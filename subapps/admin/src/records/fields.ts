import type { TextField } from '@orrery/actions';
import { say, type Filter } from '@orrery/table-page';
import { words } from './words.ts';

export const keyField: TextField = {
  key: 'key',
  label: words.key,
  required: true,
  half: true,
  maxLength: 64,
  help: say('It can never change.', '创建后不可更改。'),
  pattern: /^[\p{L}\p{N}][\p{L}\p{N}_.@-]*$/u,
  patternMessage: say(
    'Start with a letter or digit; then use letters, digits and _ . @ - only.',
    '请以字母或数字开头，且只使用字母、数字和 _ . @ -。',
  ),
};

export const fixedKeyField: TextField = { ...keyField, required: false, disabled: true, help: undefined };

export const nameField: TextField = { key: 'name', label: words.name, required: true, half: true, maxLength: 100 };

export const searchFilter: Filter = { key: 'q', label: words.search, placeholder: say('Name or key', '名称或标识') };
