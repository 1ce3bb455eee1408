import '../editing/editing.css';
import type { Title } from '@orrery/access';
import { localize, portal } from '@orrery/sdk';
import { Button, Checkbox, Input, Tag } from 'antd';
import { X } from 'lucide-react';
import { useState } from 'react';
import { AddButton, IconButton } from '../editing/IconButton.tsx';
import { words } from '../editing/words.ts';
import { MOST_DAYS, runsOf, withDays } from './days.ts';

export interface Period {
  from: string;
  to: string;
}

interface ListProps<Item> {
  id?: string;
  /** Names the group of inputs. */
  name: Title;
  value?: Item[] | null;
  onChange(value: Item[]): void;
}

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const MOST_PERIODS = 6;

export function weekdayName(weekday: string): string {
  // 2024 began on a Monday.
  return new Date(2024, 0, 1 + WEEKDAYS.indexOf(weekday)).toLocaleDateString(portal.language, { weekday: 'short' });
}

export function WeekdaysInput({ name, value, onChange }: ListProps<string>) {
  const options = WEEKDAYS.map((day) => ({ value: day, label: weekdayName(day) }));
  return <Checkbox.Group aria-label={localize(name)} options={options} value={value ?? []} onChange={onChange} />;
}

/** A clock has no 24:00, so a period that ends at midnight is shown as ending at 00:00. */
export function PeriodsInput({ id, name, value, onChange }: ListProps<Period>) {
  const periods = value ?? [];
  return (
    <div className="wo-lines" role="group" aria-label={localize(name)}>
      {periods.map((period, index) => (
        <div key={index} className="wo-line">
          <Input
            id={index === 0 ? id : undefined}
            type="time"
            aria-label={words(`Period ${index + 1} starts`, `时段 ${index + 1} 开始`)}
            value={period.from}
            onChange={({ target }) => onChange(periods.with(index, { ...period, from: target.value }))}
          />
          <Input
            type="time"
            aria-label={words(`Period ${index + 1} ends`, `时段 ${index + 1} 结束`)}
            value={period.to.replace('24:00', '00:00')}
            onChange={({ target }) =>
              onChange(periods.with(index, { ...period, to: target.value.replace('00:00', '24:00') }))
            }
          />
          <IconButton icon={X} label={words('Remove', '删除')} onClick={() => onChange(periods.toSpliced(index, 1))} />
        </div>
      ))}
      {periods.length < MOST_PERIODS && (
        <AddButton
          onClick={() => onChange([...periods, { from: periods.at(-1)?.to.replace('24:00', '') ?? '09:00', to: '' }])}
        >
          {words('Add period', '添加时段')}
        </AddButton>
      )}
    </div>
  );
}

/** Days are added one at a time or as a span, and shown in runs. */
export function DaysInput({ id, name, value, onChange }: ListProps<string>) {
  const days = value ?? [];
  const [span, setSpan] = useState({ first: '', last: '' });
  const [refused, setRefused] = useState(false);
  const format = new Intl.DateTimeFormat(portal.language, { dateStyle: 'medium', timeZone: 'UTC' });

  function add() {
    const next = span.first ? withDays(days, span.first, span.last || span.first) : days;
    setRefused(!next);
    if (!next) return;
    onChange(next);
    setSpan({ first: '', last: '' });
  }

  return (
    <div
      className="wo-lines"
      role="group"
      aria-label={localize(name)}
      // A day that is typed and then left, as for the Save button, is meant to be added.
      onBlur={({ currentTarget, relatedTarget }) =>
        span.first && relatedTarget && !currentTarget.contains(relatedTarget) && add()
      }
    >
      <div className="wo-line">
        {(['first', 'last'] as const).map((end) => (
          <Input
            key={end}
            id={end === 'first' ? id : undefined}
            type="date"
            max="9999-12-31"
            aria-label={
              end === 'first'
                ? words('First day', '开始日期')
                : words('Last day, if there are several', '结束日期（可不填）')
            }
            value={span[end]}
            onChange={({ target }) => setSpan({ ...span, [end]: target.value })}
            onPressEnter={(event) => {
              event.preventDefault();
              add();
            }}
          />
        ))}
        <Button onClick={add}>{words('Add', '添加')}</Button>
      </div>
      {refused && (
        <span role="alert">{words(`A calendar holds at most ${MOST_DAYS} such days.`, `最多 ${MOST_DAYS} 天。`)}</span>
      )}
      {days.length > 0 && (
        <div className="wo-row">
          {runsOf(days).map((run) => {
            const text = format.formatRange(new Date(run[0] ?? ''), new Date(run.at(-1) ?? ''));
            return (
              <Tag key={text} className="wo-days">
                {text}
                <IconButton
                  icon={X}
                  label={words(`Remove ${text}`, `删除 ${text}`)}
                  onClick={() => onChange(days.filter((day) => !run.includes(day)))}
                />
              </Tag>
            );
          })}
        </div>
      )}
    </div>
  );
}
