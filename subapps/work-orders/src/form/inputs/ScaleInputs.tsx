import { localize } from '@orrery/sdk';
import { isEmpty, labelOf } from '@orrery/workflow/form';
import { Input, InputNumber } from 'antd';
import { fromLocalInput, toLocalInput } from '../local-time.ts';
import { t } from '../messages.ts';
import { boxOf, type InputProps } from './props.ts';

/** It has no `min` or `max`: antd would change what was typed to fit them, where the user should be told. */
export function NumberInput(props: InputProps) {
  const { field, value, onChange } = props;
  return (
    <InputNumber
      {...boxOf(props)}
      className="wo-wide"
      controls={false}
      // A phone's decimal keypad has no minus sign.
      inputMode={(field.min ?? -1) >= 0 ? 'decimal' : undefined}
      suffix={field.unit && localize(field.unit)}
      value={typeof value === 'number' ? value : null}
      onChange={onChange}
    />
  );
}

/** Without a bound, browsers let a year run to six digits. */
const LAST = { date: '9999-12-31', datetime: '9999-12-31T23:59', time: undefined };

/** The browser's own pickers, which are the ones that work on a phone. */
export function MomentInput({ kind, ...props }: InputProps & { kind: 'date' | 'datetime' | 'time' }) {
  const { field, value, onChange } = props;
  const shown = (moment: unknown) => {
    if (typeof moment !== 'string') return undefined;
    return kind === 'datetime' ? toLocalInput(moment) : moment;
  };
  return (
    <Input
      {...boxOf(props)}
      type={kind === 'datetime' ? 'datetime-local' : kind}
      min={shown(field.earliest)}
      max={shown(field.latest) ?? LAST[kind]}
      value={shown(value) ?? ''}
      onChange={({ target }) => onChange(kind === 'datetime' ? fromLocalInput(target.value) : target.value || null)}
    />
  );
}

export function RangeInput({ field, control, value, onChange }: InputProps) {
  const ends: unknown[] = Array.isArray(value) ? value : [null, null];
  const name = control['aria-label'] ?? localize(labelOf(field));
  const { of = 'date' } = field;

  function end(index: number, side: 'from' | 'to') {
    const props: InputProps = {
      field,
      control: { ...control, id: `${control.id}-${side}`, 'aria-label': t(side, { name }) },
      value: ends[index],
      onChange(next) {
        const both = ends.with(index, next);
        onChange(both.every(isEmpty) ? null : both);
      },
    };
    return of === 'number' ? <NumberInput {...props} /> : <MomentInput {...props} kind={of} />;
  }
  return (
    <div className="wo-range" data-of={of}>
      {end(0, 'from')}
      <span aria-hidden>–</span>
      {end(1, 'to')}
    </div>
  );
}
