import { localize } from '@orrery/sdk';
import { labelOf, shownFields, valueFields, type Field } from '@orrery/workflow/form';
import { Fragment, useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { FieldFrame } from './FieldFrame.tsx';
import { FieldInput, holdsSeveralInputs } from './FieldInput.tsx';
import { FieldValue } from './FieldValue.tsx';
import { TableField } from './TableField.tsx';
import type { FormState } from './use-form.ts';

interface Props {
  form: FormState;
  /** Shows every value as text, whatever the rights. */
  readOnly?: boolean;
}

const FOCUSABLE = 'input:not([hidden]), textarea, [contenteditable], [tabindex="0"], button';

function ValueField({ form, field, writable }: { form: FormState; field: Field; writable: boolean }) {
  const { key, type, help, required, span } = field;
  const frame = { label: localize(labelOf(field)), span };
  const value = form.values[key];
  if (!writable) {
    return (
      <FieldFrame {...frame} holds="value">
        {() =>
          type === 'table' ? <TableField form={form} field={field} /> : <FieldValue field={field} value={value} />
        }
      </FieldFrame>
    );
  }
  return (
    <FieldFrame
      {...frame}
      help={help && localize(help)}
      error={form.errors[key]}
      required={required}
      holds={holdsSeveralInputs(field) ? 'group' : 'input'}
    >
      {(control) =>
        type === 'table' ? (
          <TableField form={form} field={field} writable />
        ) : (
          <FieldInput field={field} control={control} value={value} onChange={(next) => form.change(key, next)} />
        )
      }
    </FieldFrame>
  );
}

/** Draws a form, for new orders, for steps and for previews alike. `useForm` holds its state. */
export function FormRenderer({ form, readOnly }: Props) {
  const { fields, values, rights, errors, refusals } = form;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const faulty = refusals > 0 ? element.current?.querySelector('[data-faulty]') : undefined;
    faulty?.querySelector<HTMLElement>(FOCUSABLE)?.focus({ preventScroll: true });
    faulty?.scrollIntoView({ block: 'center' });
  }, [refusals]);

  const shown = shownFields(fields, values);
  const isSeen = ({ key }: Field) => shown.has(key) && rights?.[key] !== 'hidden';

  function draw(field: Field): ReactNode {
    const label = field.label && localize(field.label);
    const style = { '--span': field.span ?? 24 } as CSSProperties;
    switch (field.type) {
      case 'group': {
        const members = valueFields([field]);
        if (members.length > 0 && !members.some(isSeen)) return null;
        return (
          <fieldset className="wo-field wo-group" style={style}>
            {label && <legend>{label}</legend>}
            {field.help && <p className="wo-muted">{localize(field.help)}</p>}
            {drawAll(field.fields ?? [])}
          </fieldset>
        );
      }
      case 'divider':
        return <div className="wo-field wo-divider">{label}</div>;
      case 'note':
        return (
          <p className="wo-field wo-note" style={style}>
            {label}
          </p>
        );
      default:
        return (
          <ValueField form={form} field={field} writable={!readOnly && (!rights || rights[field.key] === 'write')} />
        );
    }
  }
  const drawAll = (members: readonly Field[]) => (
    <div className="wo-fields">
      {members.filter(isSeen).map((field) => (
        <Fragment key={field.key}>{draw(field)}</Fragment>
      ))}
    </div>
  );

  return (
    <div ref={element} className="wo-form">
      {drawAll(fields)}
      {errors[''] && (
        <div className="wo-field-note" role="alert" data-faulty>
          {errors['']}
        </div>
      )}
    </div>
  );
}
