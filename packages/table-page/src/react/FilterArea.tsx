import { Input } from 'antd';
import { Fragment, useEffect, useMemo, useRef, useState } from 'react';
import type { Filter, FilterValues } from '../list/config.ts';
import { joinRange } from '../list/query.ts';
import { TYPING_PAUSE, withTextValues } from '../options.ts';
import { words } from '../words.ts';
import { Icon } from './Icon.tsx';
import { OptionSelect } from './OptionSelect.tsx';
import { useLanguage } from './use-language.ts';

interface ControlProps {
  filter: Filter;
  value?: FilterValues[string];
  onChange(value: FilterValues[string]): void;
}

function FilterControl({ filter, value, onChange }: ControlProps) {
  const { t } = useLanguage();
  const label = t(filter.label);
  const options = useMemo(() => (filter.type === 'select' ? withTextValues(filter.options) : []), [filter]);
  const chosen = useMemo(() => (typeof value === 'object' ? [...value] : value), [value]);

  const text = String(value ?? '');
  const [draft, setDraft] = useState(text);
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => setDraft(text), [text]);
  useEffect(() => () => clearTimeout(pause.current), []);

  function type(typed: string, wait = TYPING_PAUSE) {
    setDraft(typed);
    clearTimeout(pause.current);
    // A year that is still being typed is no day yet; sending it would wipe the input.
    if (filter.type !== 'dateRange' || !/(^|\.)0/.test(typed)) pause.current = setTimeout(() => onChange(typed), wait);
  }

  if (filter.type === 'select') {
    return (
      <OptionSelect
        options={options}
        value={chosen}
        mode={filter.multiple ? 'multiple' : undefined}
        placeholder={label}
        aria-label={label}
        allowClear
        maxTagCount={1}
        onChange={(next) => onChange([next ?? []].flat().map(String))}
      />
    );
  }
  if (filter.type === 'dateRange') {
    const [from = '', to = ''] = draft.split('..');
    return (
      <div className="tp-range">
        {label}
        <input
          type="date"
          value={from}
          max={to || '9999-12-31'}
          data-empty={!from}
          aria-label={t(words.from(label))}
          onChange={({ target }) => type(joinRange(target.value, to), 0)}
        />
        –
        <input
          type="date"
          value={to}
          min={from}
          max="9999-12-31"
          data-empty={!to}
          aria-label={t(words.to(label))}
          onChange={({ target }) => type(joinRange(from, target.value), 0)}
        />
      </div>
    );
  }
  return (
    <Input
      value={draft}
      prefix={<Icon name="search" />}
      placeholder={t(filter.placeholder ?? filter.label)}
      aria-label={label}
      maxLength={100}
      allowClear
      onChange={({ target }) => type(target.value)}
      onPressEnter={() => type(draft, 0)}
    />
  );
}

interface AreaProps {
  filters: readonly Filter[];
  values: FilterValues;
  onChange(key: string, value: FilterValues[string]): void;
  onClear(): void;
}

export function FilterArea({ filters, values, onChange, onClear }: AreaProps) {
  const { t } = useLanguage();
  const [unfolded, setUnfolded] = useState(false);
  const count = Object.keys(values).length;
  return (
    <div className={`tp-filters${unfolded ? '' : ' tp-filters-folded'}`} role="search" aria-label={t(words.filters)}>
      {filters.map((filter, index) => (
        <Fragment key={filter.key}>
          <div className={`tp-filter tp-filter-${filter.type ?? 'text'}`}>
            <FilterControl
              filter={filter}
              value={values[filter.key]}
              onChange={(value) => onChange(filter.key, value)}
            />
          </div>
          {index === 0 && filters.length > 1 && (
            <button
              type="button"
              className="tp-square tp-more-filters"
              aria-label={t(words.filters)}
              aria-expanded={unfolded}
              onClick={() => setUnfolded(!unfolded)}
            >
              <Icon name="filter" />
              {count || ''}
            </button>
          )}
        </Fragment>
      ))}
      {count > 0 && (
        <button type="button" className="tp-link" onClick={onClear}>
          {t(words.clearFilters)}
        </button>
      )}
    </div>
  );
}
