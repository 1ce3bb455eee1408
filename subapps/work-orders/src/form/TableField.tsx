import './table-field.css';
import { localize } from '@orrery/sdk';
import {
  defaultValues,
  labelOf,
  LIMITS,
  shownFields,
  valueFields,
  type Field,
  type Values,
} from '@orrery/workflow/form';
import { Button } from 'antd';
import { Plus, Trash2 } from 'lucide-react';
import { useId, useState } from 'react';
import { FieldInput } from './FieldInput.tsx';
import { FieldValue } from './FieldValue.tsx';
import { t } from './messages.ts';
import type { FormState } from './use-form.ts';

interface Props {
  form: FormState;
  field: Field;
  writable?: boolean;
}

const rowsOf = ({ form, field }: Props) => (form.values[field.key] ?? []) as Values[];

function Cell({ index, column, ...table }: Props & { index: number; column: Field }) {
  const { form, field, writable } = table;
  const id = useId();
  const rows = rowsOf(table);
  const value = rows[index]?.[column.key];
  if (!writable) return <FieldValue field={column} value={value} />;

  const path = `${field.key}.${index}.${column.key}`;
  const error = form.errors[path];
  const control = {
    id,
    'aria-label': t('cell', { name: localize(labelOf(column)), row: index + 1 }),
    'aria-describedby': error && `${id}-note`,
    'aria-invalid': !!error,
    'aria-required': column.required,
  };
  const change = (next: unknown) =>
    form.change(field.key, rows.with(index, { ...rows[index], [column.key]: next ?? null }), path);
  return (
    <div data-faulty={error ? '' : undefined}>
      <FieldInput field={column} control={control} value={value} onChange={change} />
      {error && (
        <div id={`${id}-note`} className="wo-field-note" role="alert">
          {error}
        </div>
      )}
    </div>
  );
}

/** A table where there is room, and a card for each row where there is not. */
export function TableField(props: Props) {
  const { form, field, writable } = props;
  const rows = rowsOf(props);
  const columns = valueFields(field.fields ?? []);
  // Rows have no ids. Skipping the keys of removed ones keeps an upload or an editor with its own row.
  const [keys, setKeys] = useState<number[]>([]);
  const keyOf = (index: number) => keys[index] ?? (keys.at(-1) ?? -1) + 1 + index - keys.length;

  function remove(index: number) {
    setKeys(Array.from({ length: rows.length + 1 }, (_, at) => keyOf(at)).toSpliced(index, 1));
    form.change(field.key, rows.toSpliced(index, 1));
  }

  if (!writable && rows.length === 0) return <FieldValue field={field} value={undefined} />;
  return (
    <div className="wo-table-field">
      {rows.length > 0 && (
        <div className="wo-table-scroll" tabIndex={writable ? undefined : 0}>
          <table data-writable={writable ? '' : undefined}>
            <thead>
              <tr>
                {columns.map((column) => (
                  <th
                    key={column.key}
                    scope="col"
                    data-type={column.type}
                    data-required={writable && column.required ? '' : undefined}
                  >
                    {localize(labelOf(column))}
                  </th>
                ))}
                {writable && (
                  <th scope="col">
                    <span className="wo-unseen">{t('row')}</span>
                  </th>
                )}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, index) => {
                const shown = shownFields(field.fields ?? [], row, form.values);
                return (
                  <tr key={keyOf(index)}>
                    {columns.map((column) => (
                      <td key={column.key} data-type={column.type} data-label={localize(labelOf(column))}>
                        {shown.has(column.key) && <Cell {...props} index={index} column={column} />}
                      </td>
                    ))}
                    {writable && (
                      <td className="wo-table-remove">
                        <Button
                          type="text"
                          icon={<Trash2 size={15} />}
                          aria-label={t('removeRow', { row: index + 1 })}
                          onClick={() => remove(index)}
                        />
                      </td>
                    )}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      )}
      {writable && (
        <Button
          type="dashed"
          icon={<Plus size={15} />}
          disabled={rows.length >= (field.max ?? LIMITS.tableRows)}
          onClick={() => form.change(field.key, [...rows, defaultValues(columns)])}
        >
          {t('addRow')}
        </Button>
      )}
    </div>
  );
}
