import './editing.css';
import type { Title } from '@orrery/access';
import type { OptionSource } from '@orrery/actions';
import { OptionSelect } from '@orrery/table-page/react';
import { Checkbox, Input, InputNumber, Select } from 'antd';
import { useState, type ReactNode } from 'react';
import { FieldFrame } from '../form/FieldFrame.tsx';
import type { Binding } from './binding.ts';
import { TitleInput } from './TitleInput.tsx';

export interface Labelled {
  label: string;
  help?: string;
  placeholder?: string;
}

export interface Named<Value> {
  value: Value;
  label: string;
}

export function TitleSetting({ label, help, ...input }: Labelled & Binding<Title> & { multiline?: boolean }) {
  return (
    <FieldFrame label={label} help={help}>
      {(control) => <TitleInput {...control} {...input} />}
    </FieldFrame>
  );
}

interface NumberProps extends Labelled, Binding<number> {
  min?: number;
  max?: number;
  precision?: number;
  suffix?: string;
}

export function NumberSetting({ label, help, value, onChange, ...input }: NumberProps) {
  return (
    <FieldFrame label={label} help={help}>
      {(control) => (
        <InputNumber
          {...control}
          {...input}
          className="wo-wide"
          controls={false}
          value={value ?? null}
          onChange={(number) => onChange(number ?? undefined)}
        />
      )}
    </FieldFrame>
  );
}

interface SelectProps<Value> extends Labelled {
  options: Named<Value>[];
  value: Value | undefined;
  onChange(value: Value): void;
}

export function SelectSetting<Value extends string | number>({ label, help, onChange, ...select }: SelectProps<Value>) {
  return (
    <FieldFrame label={label} help={help}>
      {(control) => (
        <Select<Value>
          {...control}
          {...select}
          className="wo-wide"
          virtual={false}
          showSearch={select.options.length > 7 && { optionFilterProp: 'label' }}
          onChange={(chosen) => onChange(chosen)}
        />
      )}
    </FieldFrame>
  );
}

type PickProps = Labelled & { options: OptionSource | Named<string>[] } & (
    ({ multiple?: false } & Binding<string>) | ({ multiple: true } & Binding<string[]>)
  );

/** Picks keys, which may also be none. A key that is no longer offered still shows, so that it can be removed. */
export function PickSetting({ label, help, multiple, onChange, ...select }: PickProps) {
  return (
    <FieldFrame label={label} help={help}>
      {(control) => (
        <OptionSelect
          {...control}
          {...select}
          allowClear
          mode={multiple ? 'multiple' : undefined}
          onChange={(chosen) => onChange(chosen as string & string[])}
        />
      )}
    </FieldFrame>
  );
}

/** Switched off, the setting is left out. */
export function Toggle({ label, help, value, onChange }: Labelled & Binding<boolean>) {
  return (
    <div className="wo-toggle">
      <Checkbox checked={value === true} onChange={({ target }) => onChange(target.checked || undefined)}>
        {label}
      </Checkbox>
      {help && <div className="wo-field-note">{help}</div>}
    </div>
  );
}

/** Ticks what is allowed, and stores what is not. */
export function AllowedSetting<Value extends string>(props: Labelled & Binding<Value[]> & { options: Named<Value>[] }) {
  const { label, options, value = [], onChange } = props;
  const apartFrom = (some: Value[]) => options.map((option) => option.value).filter((one) => !some.includes(one));
  return (
    <FieldFrame label={label} holds="group">
      {() => (
        <Checkbox.Group
          className="wo-choices"
          options={options}
          value={apartFrom(value)}
          onChange={(allowed) => onChange(apartFrom(allowed))}
        />
      )}
    </FieldFrame>
  );
}

interface KeyProps extends Labelled {
  value: string;
  /** Why this text cannot be the key, if it cannot. */
  faultIn(text: string): string | undefined;
  onChange(key: string): void;
}

/** Other settings refer to a key, so it changes only once it is whole and valid: on Enter, or on leaving the box. */
export function KeySetting({ label, help, value, faultIn, onChange }: KeyProps) {
  const [typed, setTyped] = useState<string>();
  const key = typed?.trim() ?? value;
  const error = key === value ? undefined : faultIn(key);
  function commit() {
    if (error) return;
    if (key !== value) onChange(key);
    setTyped(undefined);
  }
  return (
    <FieldFrame label={label} help={help} error={error}>
      {(control) => (
        <Input
          {...control}
          status={error ? 'error' : undefined}
          autoComplete="off"
          maxLength={100}
          value={typed ?? value}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={commit}
          onPressEnter={commit}
        />
      )}
    </FieldFrame>
  );
}

/** Settings that most people leave alone. It starts open if `used`. */
export function Section({ title, used = false, children }: { title: string; used?: boolean; children: ReactNode }) {
  const [open, setOpen] = useState(used);
  return (
    <details className="wo-section" open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {open && <div className="wo-settings">{children}</div>}
    </details>
  );
}
