import './form.css';
import { useId, type CSSProperties, type ReactNode } from 'react';

/** What ties an input to its label, its help and its fault. */
export interface Control {
  id: string;
  'aria-label'?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
  'aria-required'?: boolean;
}

interface Props {
  label: string;
  help?: string;
  error?: string;
  required?: boolean;
  /** Width, out of 24. */
  span?: number;
  /** `group` holds several inputs; `value` holds none. */
  holds?: 'input' | 'group' | 'value';
  children(control: Control): ReactNode;
}

export function FieldFrame({ label, help, error, required, span = 24, holds = 'input', children }: Props) {
  const id = useId();
  const note = error ?? help;
  const Label = holds === 'input' ? 'label' : 'div';
  return (
    <div
      className="wo-field"
      style={{ '--span': span } as CSSProperties}
      data-faulty={error ? '' : undefined}
      {...(holds !== 'input' && { role: 'group', 'aria-labelledby': `${id}-label` })}
    >
      <Label
        id={`${id}-label`}
        className="wo-field-label"
        htmlFor={holds === 'input' ? id : undefined}
        data-required={required ? '' : undefined}
        data-read-only={holds === 'value' ? '' : undefined}
      >
        {label}
      </Label>
      {children({ id, 'aria-describedby': note && `${id}-note`, 'aria-invalid': !!error, 'aria-required': required })}
      {note && (
        <div id={`${id}-note`} className="wo-field-note" role={error ? 'alert' : undefined}>
          {note}
        </div>
      )}
    </div>
  );
}
