import type { Option, OptionSource } from '@orrery/actions';
import { Select, type SelectProps } from 'antd';
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { labelOf, OptionList } from '../options.ts';
import { words } from '../words.ts';
import { useLatest } from './use-latest.ts';
import { useLanguage } from './use-language.ts';

type Chosen = Option['value'] | Option['value'][] | undefined;

interface Props extends Omit<SelectProps<Chosen>, 'options'> {
  options: readonly Option[] | OptionSource;
  allowOther?: boolean;
}

const HINT = { marginLeft: 8, color: 'var(--orrery-text-muted)', fontSize: 12, fontWeight: 400 };

export function OptionSelect({ options, allowOther, ...select }: Props) {
  const { t, language } = useLanguage();
  const latest = useLatest(options);
  const [list] = useState(() => new OptionList(() => latest.current));
  const state = useSyncExternalStore(list.subscribe, list.get);
  const [typed, setTyped] = useState('');
  // Typing into a closed box searches and opens it in one event, before `typed` has changed.
  const opening = useRef('');

  useEffect(() => void list.name([select.value ?? []].flat()), [list, select.value, options]);
  useEffect(() => () => list.stop(), [list]);

  function search(text: string) {
    setTyped(text.trim());
    opening.current = text;
    list.search(text);
  }

  const other = allowOther && typed && !state.found.some(({ value }) => value === typed);
  const shown: readonly Option[] = other ? [{ value: typed, label: typed }, ...state.found] : state.found;
  return (
    <Select<Chosen>
      {...select}
      style={{ width: '100%' }}
      showSearch={{ filterOption: false, onSearch: search }}
      virtual={false}
      loading={state.loading}
      options={shown.map((option) => ({ ...option, label: t(option.label) }))}
      labelRender={({ value }) => labelOf(state, value, language)}
      optionRender={({ label, data }) => (
        <>
          {label}
          {data.hint && <span style={HINT}>{data.hint}</span>}
        </>
      )}
      popupRender={(menu) => (
        <>
          {menu}
          {state.note && shown.length > 0 && <div style={HINT}>{t(state.note)}</div>}
        </>
      )}
      notFoundContent={<span style={HINT}>{t(state.loading ? words.loading : (state.note ?? words.noOptions))}</span>}
      onOpenChange={(open) => (open ? list.search(opening.current) : (opening.current = ''))}
    />
  );
}
