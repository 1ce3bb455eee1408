import { localize } from '@orrery/sdk';
import { labelOf, type Field, type FileRef } from '@orrery/workflow/form';
import { Input, Rate, Switch } from 'antd';
import { lazy, Suspense } from 'react';
import { Loading } from '../app/States.tsx';
import { FileInput } from '../files/FileInput.tsx';
import { DepartmentPicker, PersonPicker, type PickerProps } from '../people/Pickers.tsx';
import { ChoiceInput } from './inputs/ChoiceInput.tsx';
import { boxOf, type InputProps } from './inputs/props.ts';
import { MomentInput, NumberInput, RangeInput } from './inputs/ScaleInputs.tsx';
import { t } from './messages.ts';

const LAZY_INPUTS = {
  richtext: lazy(() => import('./inputs/RichTextInput.tsx')),
  cascader: lazy(() => import('./inputs/CascaderInput.tsx')),
};

/** A `<label>` cannot name these, so they are drawn as a named group. */
export function holdsSeveralInputs({ type }: Field): boolean {
  return ['radio', 'checkbox', 'rating', 'range', 'file', 'image', 'table', 'richtext'].includes(type);
}

/** The input of one field that holds a value, tables aside. It reports an emptied field as `null` or an empty value. */
export function FieldInput(props: InputProps) {
  const { field, control, value, onChange } = props;
  const box = boxOf(props);
  switch (field.type) {
    case 'text':
    case 'textarea': {
      const text = { ...box, value: String(value ?? '') };
      return field.type === 'text' ? (
        <Input
          {...text}
          inputMode={field.format}
          autoComplete="off"
          onChange={({ target }) => onChange(target.value)}
        />
      ) : (
        <Input.TextArea
          {...text}
          autoSize={{ minRows: 3, maxRows: 14 }}
          onChange={({ target }) => onChange(target.value)}
        />
      );
    }
    case 'richtext':
    case 'cascader': {
      const Lazy = LAZY_INPUTS[field.type];
      return (
        <Suspense fallback={<Loading lines={1} />}>
          <Lazy {...props} />
        </Suspense>
      );
    }
    case 'number':
      return <NumberInput {...props} />;
    case 'switch':
      return <Switch {...control} className="wo-switch" checked={value === true} onChange={(on) => onChange(on)} />;
    case 'rating':
      return (
        <Rate
          className="wo-rating"
          aria-label={control['aria-label'] ?? localize(labelOf(field))}
          count={field.max ?? 5}
          value={Number(value ?? 0)}
          onChange={(stars) => onChange(stars || null)}
        />
      );
    case 'radio':
    case 'checkbox':
    case 'select':
      return <ChoiceInput {...props} />;
    case 'date':
      return <MomentInput {...props} kind={field.withTime ? 'datetime' : 'date'} />;
    case 'time':
      return <MomentInput {...props} kind="time" />;
    case 'range':
      return <RangeInput {...props} />;
    case 'user':
    case 'department': {
      const Picker = field.type === 'user' ? PersonPicker : DepartmentPicker;
      const placeholder = box.placeholder ?? t(field.type === 'user' ? 'findPerson' : 'choose');
      const chosen = { multiple: field.multiple, value: value ?? undefined, onChange } as PickerProps;
      return <Picker {...box} {...chosen} placeholder={placeholder} />;
    }
    case 'file':
    case 'image':
      return (
        <FileInput
          id={control.id}
          aria-describedby={control['aria-describedby']}
          images={field.type === 'image'}
          most={field.max}
          value={(value ?? []) as FileRef[]}
          onChange={onChange}
        />
      );
    case 'table':
    case 'group':
    case 'divider':
    case 'note':
      return null;
  }
}
