import type { Field, Option, Text } from '@orrery/actions';
import { Input, InputNumber, Radio, Switch } from 'antd';
import { useId, type ComponentType } from 'react';
import { OptionSelect } from './OptionSelect.tsx';
import { useLanguage } from './use-language.ts';

interface Props {
  field: Field;
  value: unknown;
  error?: Text;
  onChange(value: unknown): void;
}

function Control({ id, field, value, error, onChange }: Props & { id: string }) {
  const { t } = useLanguage();
  const control = { id, disabled: field.disabled, 'aria-describedby': (error ?? field.help) && `${id}-note` };
  const box = {
    ...control,
    placeholder: t(field.placeholder ?? ''),
    status: error ? ('error' as const) : undefined,
    'aria-required': field.required,
    'aria-invalid': !!error,
  };
  const text = {
    ...box,
    value: String(value ?? ''),
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  switch (field.type) {
    case 'custom': {
      const Custom = field.component as ComponentType<Pick<Props, 'value' | 'onChange'>>;
      return <Custom {...control} {...field.props} value={value} onChange={onChange} />;
    }
    case 'select':
      return (
        <OptionSelect
          {...box}
          options={field.options}
          value={(value ?? undefined) as Option['value'] | undefined}
          mode={field.multiple ? 'multiple' : undefined}
          allowOther={field.allowOther}
          allowClear={!field.required}
          onChange={(chosen) => onChange(chosen)}
        />
      );
    case 'radio': {
      const options = field.options.map((option) => ({ ...option, label: t(option.label) }));
      return (
        <Radio.Group
          {...control}
          optionType="button"
          aria-label={t(field.label)}
          options={options}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      );
    }
    case 'switch':
      return <Switch {...control} checked={!!value} onChange={(on) => onChange(on)} />;
    case 'file':
      return (
        <input {...control} type="file" accept={field.accept} onChange={({ target }) => onChange(target.files?.[0])} />
      );
    case 'number':
      return <InputNumber {...box} style={{ width: '100%' }} value={value as number | undefined} onChange={onChange} />;
    case 'textarea':
      return <Input.TextArea {...text} rows={3} />;
    case 'password':
      return <Input.Password {...text} autoComplete="new-password" />;
    default:
      return <Input {...text} type={field.type} autoComplete="off" />;
  }
}

export function FormField(props: Props) {
  const { field, error } = props;
  const { t } = useLanguage();
  const id = useId();
  const note = error ?? field.help;
  return (
    <div
      className={`tp-field tp-field-${field.type ?? 'text'}${field.half ? ' tp-field-half' : ''}`}
      data-faulty={!!error}
    >
      <label htmlFor={id} className={`tp-field-label${field.required ? ' tp-field-required' : ''}`}>
        {t(field.label)}
      </label>
      <Control {...props} id={id} />
      {note && (
        <div id={`${id}-note`} className="tp-field-note" role={error ? 'alert' : undefined}>
          {t(note)}
        </div>
      )}
    </div>
  );
}
