import type { Choice, Field } from '@orrery/workflow';
import type { Draft } from '../draft/draft.ts';
import type { Widget } from './widgets.ts';

type Shape = Omit<Field, 'key'>;
type Tell = (en: string, chinese: string) => void;

function choicesOf(options: Widget['options']['options'], labelled: boolean): Choice[] {
  return (options ?? []).map(({ value, label, children }) => ({
    value,
    label: (labelled && label) || undefined,
    children: children?.length ? choicesOf(children, labelled) : undefined,
  }));
}

function choosing(
  draft: Draft,
  type: 'radio' | 'checkbox' | 'select' | 'cascader',
  { options, model }: Widget,
  tell: Tell,
): Shape {
  const multiple = (type === 'select' && options.multiple) || undefined;
  if (!options.remote) {
    return { type, multiple, options: choicesOf(options.options, type === 'cascader' || options.showLabel !== false) };
  }
  const picks =
    options.remote === true &&
    { userList: 'user' as const, deptTreeList: 'department' as const }[options.remoteFunc ?? ''];
  if (picks === 'user' || picks === 'department')
    return { type: picks, multiple: multiple ?? (type === 'checkbox' || undefined) };
  const dictionary = type === 'cascader' ? undefined : draft.refer('dictionaries', options.dictType ?? model ?? type);
  if (dictionary) return { type, multiple, dictionary };
  tell(
    'Its choices came from a server, so it is now a text field. Map it to a dictionary, or list its choices.',
    '其选项来自服务器，已改为文本字段。可将其映射到字典，或手动填写选项。',
  );
  return { type: 'text' };
}

function textual(type: 'text' | 'textarea', { options, rules }: Widget, tell: Tell): Shape {
  const { dataType = 'string', maxlength = 0 } = options;
  if (['number', 'integer', 'float'].includes(dataType))
    return { type: 'number', decimals: dataType === 'integer' ? 0 : undefined };
  if (options.showPassword) tell('It no longer masks what is typed.', '输入内容不再以掩码显示。');
  if (!['string', 'email', 'url', 'regexp'].includes(dataType))
    tell(`Its values are no longer checked as ${dataType}.`, `不再按 ${dataType} 类型校验。`);
  const rule = rules?.find(({ pattern }) => pattern);
  const literal = options.pattern || rule?.pattern;
  const [, source = literal, flags = ''] = /^\/(.*)\/([a-z]*)$/s.exec(literal ?? '') ?? [];
  const modes = flags.replace(/[^ims]/g, '');
  return {
    type,
    format: type === 'text' && (dataType === 'email' || dataType === 'url') ? dataType : undefined,
    max: maxlength > 0 ? maxlength : undefined,
    pattern: source ? `${modes && `(?${modes})`}${source}` : undefined,
    patternMessage: source ? rule?.message : undefined,
  };
}

function dated({ options: { type = 'date' } }: Widget, tell: Tell): Shape {
  if (type === 'daterange' || type === 'datetimerange')
    return { type: 'range', of: type === 'daterange' ? 'date' : 'datetime' };
  if (type !== 'date' && type !== 'datetime')
    tell(`It picked a value of the kind "${type}", and now picks one day.`, `原为“${type}”选择器，现改为选择某一天。`);
  return { type: 'date', withTime: type === 'datetime' || undefined };
}

/** The type and settings of the field that holds a widget's value, if there is one. */
export function shapeOf(draft: Draft, widget: Widget, tell: Tell): Shape | undefined {
  const { type, options } = widget;
  switch (type) {
    case 'input':
      return textual('text', widget, tell);
    case 'textarea':
      return textual(type, widget, tell);
    case 'radio':
    case 'checkbox':
    case 'select':
    case 'cascader':
      return choosing(draft, type, widget, tell);
    case 'number':
      // ferry saves bounds but never enforces them, so they are often left at 0.
      if (options.min || options.max)
        tell(
          'Its bounds are not carried over, since ferry did not enforce them.',
          '其上下限未转换，因为 ferry 并不校验。',
        );
      return { type };
    case 'slider':
      return options.range ? { type: 'range', of: 'number' } : { type: 'number', min: options.min, max: options.max };
    case 'rate':
      return { type: 'rating', max: options.max || undefined };
    case 'date':
      return dated(widget, tell);
    case 'time':
      return options.isRange ? { type: 'range', of: 'time' } : { type };
    case 'switch':
      return { type };
    case 'editor':
      return { type: 'richtext' };
    case 'file':
    case 'fileupload':
      return { type: 'file' };
    case 'imgupload':
      return { type: 'image' };
    case 'color':
      tell('The colour picker is now a text field.', '颜色选择器已改为文本字段。');
      return { type: 'text' };
    default:
      return undefined;
  }
}
