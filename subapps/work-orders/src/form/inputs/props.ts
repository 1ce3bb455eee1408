import { localize } from '@orrery/sdk';
import type { Field } from '@orrery/workflow/form';
import type { Control } from '../FieldFrame.tsx';

export interface InputProps {
  field: Field;
  control: Control;
  value: unknown;
  onChange(value: unknown): void;
}

/** The properties that all of antd's boxes take. */
export function boxOf({ field, control }: InputProps) {
  return {
    ...control,
    placeholder: field.placeholder && localize(field.placeholder),
    status: control['aria-invalid'] ? ('error' as const) : undefined,
  };
}
