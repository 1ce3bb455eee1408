import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Field, FieldType } from '@orrery/workflow/form';
import {
  Building,
  Calendar,
  CalendarRange,
  CircleDot,
  Clock,
  Group,
  Hash,
  Image,
  Info,
  ListTree,
  Minus,
  Paperclip,
  Pilcrow,
  SquareCheck,
  SquareChevronDown,
  Star,
  Table,
  TextAlignStart,
  ToggleLeft,
  Type,
  UserRound,
} from 'lucide-react';
import { freeName } from '../editing/binding.ts';
import { words } from '../editing/words.ts';

export const FIELD_KINDS = {
  text: { icon: Type, name: say('Text', '单行文本') },
  textarea: { icon: TextAlignStart, name: say('Long text', '多行文本') },
  richtext: { icon: Pilcrow, name: say('Rich text', '富文本') },
  number: { icon: Hash, name: say('Number', '数字') },
  date: { icon: Calendar, name: say('Date', '日期') },
  time: { icon: Clock, name: say('Time', '时间') },
  range: { icon: CalendarRange, name: say('Range', '区间') },
  select: { icon: SquareChevronDown, name: say('Drop-down', '下拉选择') },
  radio: { icon: CircleDot, name: say('Single choice', '单选') },
  checkbox: { icon: SquareCheck, name: say('Multiple choice', '多选') },
  cascader: { icon: ListTree, name: say('Nested choice', '级联选择') },
  switch: { icon: ToggleLeft, name: say('Switch', '开关') },
  rating: { icon: Star, name: say('Rating', '评分') },
  user: { icon: UserRound, name: say('Person', '人员') },
  department: { icon: Building, name: say('Department', '部门') },
  file: { icon: Paperclip, name: say('Files', '附件') },
  image: { icon: Image, name: say('Images', '图片') },
  table: { icon: Table, name: say('Table', '明细表') },
  group: { icon: Group, name: say('Group', '分组') },
  divider: { icon: Minus, name: say('Divider', '分隔线') },
  note: { icon: Info, name: say('Note', '说明文字') },
} satisfies Record<FieldType, unknown>;

export const kindName = (type: FieldType) => localize(FIELD_KINDS[type].name);
export const hasChoices = (type: FieldType) => ['select', 'radio', 'checkbox', 'cascader'].includes(type);

export function fieldPalette() {
  const pieces = (...kinds: FieldType[]) =>
    kinds.map((kind) => ({ kind, label: kindName(kind), icon: FIELD_KINDS[kind].icon }));
  return [
    {
      title: words('Entry', '输入'),
      pieces: pieces('text', 'textarea', 'richtext', 'number', 'date', 'time', 'range'),
    },
    { title: words('Choice', '选择'), pieces: pieces('select', 'radio', 'checkbox', 'cascader', 'switch', 'rating') },
    { title: words('People and files', '人员与文件'), pieces: pieces('user', 'department', 'file', 'image') },
    { title: words('Layout', '布局'), pieces: pieces('table', 'group', 'divider', 'note') },
  ];
}

export const newChoice = (value: string, number: number) => ({
  value,
  label: words(`Option ${number}`, `选项 ${number}`),
});

/** A field that is valid as it stands, with a key that is not `taken`. */
export function newField(type: FieldType, taken: readonly string[]): Field {
  const field: Field = { key: freeName(type, taken), type };
  if (type !== 'divider') field.label = kindName(type);
  if (hasChoices(type)) field.options = [newChoice('option1', 1), newChoice('option2', 2)];
  if (type === 'table') field.fields = [newField('text', taken)];
  return field;
}
