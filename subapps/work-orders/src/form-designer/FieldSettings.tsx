import { isEmpty, isLayout, type Field } from '@orrery/workflow/form';
import { X } from 'lucide-react';
import { ConditionBuilder } from '../conditions/ConditionBuilder.tsx';
import { binder } from '../editing/binding.ts';
import { AddButton } from '../editing/IconButton.tsx';
import { Section, SelectSetting, TitleSetting, Toggle } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { FieldInput, holdsSeveralInputs } from '../form/FieldInput.tsx';
import { hasLimits, LimitSettings, ShapeSettings, type FieldProps } from './KindSettings.tsx';
import { fieldSetting } from './setting-names.ts';

const WITH_PLACEHOLDER = ['text', 'textarea', 'number', 'select', 'cascader', 'user', 'department'];
const WITHOUT_DEFAULT = ['file', 'image', 'table'];

function widths(span: number) {
  const usual = [
    { value: 24, label: words('The whole row', '整行') },
    { value: 16, label: words('Two thirds', '三分之二') },
    { value: 12, label: words('Half', '一半') },
    { value: 8, label: words('A third', '三分之一') },
    { value: 6, label: words('A quarter', '四分之一') },
  ];
  return usual.some(({ value }) => value === span) ? usual : [...usual, { value: span, label: `${span}/24` }];
}

function DefaultSetting({ field, onChange }: FieldProps) {
  const { value, onChange: set } = binder(field, onChange)('default');
  const plain = { ...field, label: fieldSetting('default'), required: false, placeholder: undefined };
  return (
    <div className="wo-lines">
      <FieldFrame label={plain.label} holds={holdsSeveralInputs(field) ? 'group' : 'input'}>
        {(control) => (
          <FieldInput
            field={plain}
            control={control}
            value={value}
            onChange={(next) => set(isEmpty(next) ? undefined : (next ?? undefined))}
          />
        )}
      </FieldFrame>
      {value !== undefined && (
        <AddButton icon={<X size={14} />} onClick={() => set(undefined)}>
          {words('No default', '清除默认值')}
        </AddButton>
      )}
    </div>
  );
}

interface Props extends FieldProps {
  /** What its show-when rule may read. */
  readable: readonly Field[];
  isColumn: boolean;
}

export function FieldSettings({ field, onChange, readable, isColumn }: Props) {
  const { type, span = 24 } = field;
  const bind = binder(field, onChange);
  const holdsValue = !isLayout(field);
  const limits = [field.min, field.max, field.decimals, field.earliest, field.latest, field.pattern, field.format];
  return (
    <>
      <TitleSetting
        label={type === 'note' ? words('Wording', '内容') : fieldSetting('label')}
        multiline={type === 'note'}
        {...bind('label')}
      />
      {holdsValue && <Toggle label={fieldSetting('required')} {...bind('required')} />}
      <ShapeSettings field={field} onChange={onChange} />
      {!isColumn && type !== 'divider' && (
        <SelectSetting
          label={fieldSetting('span')}
          options={widths(span)}
          value={span}
          onChange={(chosen) => bind('span').onChange(chosen === 24 ? undefined : chosen)}
        />
      )}
      <ConditionBuilder label={fieldSetting('showWhen')} fields={readable} {...bind('showWhen')} />
      {(holdsValue || type === 'group') && (
        <Section
          title={words('Help and default', '帮助与默认值')}
          used={(field.help ?? field.placeholder ?? field.default) !== undefined}
        >
          <TitleSetting label={fieldSetting('help')} multiline {...bind('help')} />
          {WITH_PLACEHOLDER.includes(type) && (
            <TitleSetting label={fieldSetting('placeholder')} {...bind('placeholder')} />
          )}
          {holdsValue && !WITHOUT_DEFAULT.includes(type) && <DefaultSetting field={field} onChange={onChange} />}
        </Section>
      )}
      {hasLimits(field) && (
        <Section title={words('Limits', '限制')} used={limits.some((limit) => limit !== undefined)}>
          <LimitSettings field={field} onChange={onChange} />
        </Section>
      )}
    </>
  );
}
