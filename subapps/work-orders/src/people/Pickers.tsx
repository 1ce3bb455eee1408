import type { OptionSource } from '@orrery/actions';
import { OptionSelect } from '@orrery/table-page/react';
import type { SelectProps } from 'antd';
import { departments, people, roles } from './directory.ts';

type Look = Pick<SelectProps, 'id' | 'placeholder' | 'disabled' | 'status' | 'size' | 'allowClear' | 'aria-label'>;

export type PickerProps = Look &
  (
    | { multiple?: false; value: string | undefined; onChange(key: string | undefined): void }
    | { multiple: true; value: string[] | undefined; onChange(keys: string[]): void }
  );

function pickerOf(source: OptionSource) {
  return function Picker({ multiple, onChange, ...select }: PickerProps) {
    return (
      <OptionSelect
        allowClear
        {...select}
        options={source}
        mode={multiple ? 'multiple' : undefined}
        onChange={(chosen) => onChange(chosen as string & string[])}
      />
    );
  };
}

export const PersonPicker = pickerOf(people);
export const RolePicker = pickerOf(roles);
export const DepartmentPicker = pickerOf(departments);
