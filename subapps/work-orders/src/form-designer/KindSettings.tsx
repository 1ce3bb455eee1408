import type { Field } from '@orrery/workflow/form';
import { Input } from 'antd';
import { binder, patched, type Binding } from '../editing/binding.ts';
import { dictionaries } from '../editing/references.ts';
import { NumberSetting, PickSetting, SelectSetting, TitleSetting, Toggle } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { MomentInput } from '../form/inputs/ScaleInputs.tsx';
import { ChoicesEditor } from './ChoicesEditor.tsx';
import { hasChoices } from './kinds.ts';
import { fieldSetting } from './setting-names.ts';

export interface FieldProps {
  field: Field;
  onChange(field: Field): void;
}

/** These change what a value looks like, so the default and the bounds go with the old shape. */
const reshaped = (field: Field, changes: Partial<Field>) =>
  patched(field, {
    default: undefined,
    earliest: undefined,
    latest: undefined,
    min: undefined,
    max: undefined,
    ...changes,
  });

/** What kind of value a field takes. */
export function ShapeSettings({ field, onChange }: FieldProps) {
  const { type } = field;
  const bind = binder(field, onChange);
  const reshape = (changes: Partial<Field>) => onChange(reshaped(field, changes));
  return (
    <>
      {['select', 'user', 'department'].includes(type) && (
        <Toggle
          label={fieldSetting('multiple')}
          value={field.multiple}
          onChange={(multiple) => reshape({ multiple })}
        />
      )}
      {type === 'date' && (
        <Toggle
          label={fieldSetting('withTime')}
          value={field.withTime}
          onChange={(withTime) => reshape({ withTime })}
        />
      )}
      {type === 'range' && (
        <SelectSetting
          label={fieldSetting('of')}
          options={[
            { value: 'date', label: words('Days', '日期') },
            { value: 'datetime', label: words('Days with times', '日期和时间') },
            { value: 'time', label: words('Times of day', '时间') },
            { value: 'number', label: words('Numbers', '数字') },
          ]}
          value={field.of ?? 'date'}
          onChange={(of) => reshape({ of })}
        />
      )}
      {(type === 'number' || field.of === 'number') && <TitleSetting label={fieldSetting('unit')} {...bind('unit')} />}
      {hasChoices(type) && !field.dictionary && <ChoicesEditor field={field} onChange={bind('options').onChange} />}
      {hasChoices(type) && type !== 'cascader' && (
        <PickSetting
          label={fieldSetting('dictionary')}
          placeholder={words('None: use the options above', '不使用字典')}
          options={dictionaries}
          value={field.dictionary}
          onChange={(dictionary) => reshape({ dictionary })}
        />
      )}
    </>
  );
}

/** What `min` and `max` count in a field, if they apply to it. */
function boundNames({ type, of, multiple }: Field): [string, string] | undefined {
  if (type === 'number' || type === 'rating' || of === 'number')
    return [words('Lowest', '最小值'), words('Highest', '最大值')];
  if (type === 'text' || type === 'textarea' || type === 'richtext')
    return [words('Fewest characters', '最少字数'), words('Most characters', '最多字数')];
  if (type === 'table') return [words('Fewest rows', '最少行数'), words('Most rows', '最多行数')];
  if (type === 'file' || type === 'image')
    return [words('Fewest files', '最少文件数'), words('Most files', '最多文件数')];
  return multiple || type === 'checkbox'
    ? [words('Fewest chosen', '最少选择'), words('Most chosen', '最多选择')]
    : undefined;
}

function momentKind({ type, of = 'date', withTime }: Field) {
  if (type === 'range') return of === 'number' ? undefined : of;
  if (type === 'date') return withTime ? 'datetime' : 'date';
  return type === 'time' ? type : undefined;
}

export const hasLimits = (field: Field) => !!(boundNames(field) ?? momentKind(field));

const MOST_STARS = 10;

export function LimitSettings({ field, onChange }: FieldProps) {
  const { key, type } = field;
  const bind = binder(field, onChange);
  const [bounds, kind] = [boundNames(field), momentKind(field)];
  const isNumber = type === 'number' || field.of === 'number';
  const count = isNumber ? {} : { min: 0, precision: 0, max: type === 'rating' ? MOST_STARS : undefined };
  const text = ({ value, onChange: set }: Binding<string>) => ({
    value,
    onChange: (next: unknown) => set(next ? String(next) : undefined),
  });
  return (
    <>
      {bounds && (
        <div className="wo-pair">
          <NumberSetting label={bounds[0]} {...count} {...bind('min')} />
          <NumberSetting label={bounds[1]} {...count} {...bind('max')} />
        </div>
      )}
      {isNumber && (
        <NumberSetting label={fieldSetting('decimals')} min={0} max={10} precision={0} {...bind('decimals')} />
      )}
      {kind &&
        (['earliest', 'latest'] as const).map((bound) => (
          <FieldFrame key={bound} label={fieldSetting(bound)}>
            {(control) => <MomentInput kind={kind} field={{ key, type }} control={control} {...text(bind(bound))} />}
          </FieldFrame>
        ))}
      {type === 'text' && (
        <SelectSetting
          label={fieldSetting('format')}
          options={[
            { value: 'any', label: words('Any text', '任意文本') },
            { value: 'email', label: words('An e-mail address', '电子邮箱') },
            { value: 'url', label: words('A web address', '网址') },
          ]}
          value={field.format ?? 'any'}
          onChange={(format) => bind('format').onChange(format === 'any' ? undefined : format)}
        />
      )}
      {(type === 'text' || type === 'textarea') && (
        <FieldFrame
          label={fieldSetting('pattern')}
          help={words(
            'A regular expression, such as ^PO-\\d+$. It is checked on submission.',
            '正则表达式，如 ^PO-\\d+$，提交时校验。',
          )}
        >
          {(control) => (
            <Input
              {...control}
              maxLength={500}
              spellCheck={false}
              value={field.pattern}
              onChange={({ target }) => bind('pattern').onChange(target.value || undefined)}
            />
          )}
        </FieldFrame>
      )}
      {field.pattern && <TitleSetting label={fieldSetting('patternMessage')} {...bind('patternMessage')} />}
    </>
  );
}
