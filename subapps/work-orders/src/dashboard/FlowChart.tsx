import { formatTime, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { Radio } from 'antd';
import { useState } from 'react';
import { Link } from 'react-router-dom';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { Panel } from '../app/Panel.tsx';
import { t } from './messages.ts';
import { periodsOf, type Period } from './periods.ts';
import type { Figures } from './stats.ts';

const SERIES = [
  { key: 'opened', filter: 'created', colour: 'var(--orrery-primary)' },
  { key: 'closed', filter: 'closed', colour: 'color-mix(in srgb, var(--orrery-success) 60%, var(--orrery-surface))' },
] as const;

const DAY = { month: 'short', day: 'numeric', timeZone: 'UTC' } as const;
const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--orrery-text-muted)', fontSize: 12 } };
const TIP = { border: 0, borderRadius: 8, background: 'var(--orrery-raised)', boxShadow: 'var(--orrery-shadow)' };

const periodText = ({ from, to }: Period) =>
  new Intl.DateTimeFormat(portal.language, DAY).formatRange(new Date(from), new Date(to));

export function FlowChart({ stats, ordersWith }: Figures) {
  const page = usePage();
  const [shownAs, show] = useState<'chart' | 'table'>('chart');
  const periods = periodsOf(stats.days);
  const ordersIn = ({ from, to }: Period, filter: string) => ordersWith({ [filter]: `${from}..${to}` });
  const byStart = new Map(periods.map((period) => [period.from, periodText(period)]));

  const chart = (
    <div role="img" aria-label={t('flowSummary', { opened: stats.opened, closed: stats.closed })}>
      <BarChart
        responsive
        width="100%"
        height={240}
        data={periods}
        barGap={1}
        accessibilityLayer={false}
        margin={{ top: 8 }}
      >
        <CartesianGrid vertical={false} stroke="var(--orrery-border)" />
        <XAxis {...AXIS} dataKey="from" minTickGap={28} tickFormatter={(day: string) => formatTime(day, DAY)} />
        <YAxis {...AXIS} width="auto" allowDecimals={false} />
        <Tooltip
          cursor={{ fill: 'var(--orrery-fill)' }}
          contentStyle={TIP}
          itemStyle={{ color: 'var(--orrery-text)' }}
          itemSorter={({ dataKey }) => SERIES.findIndex(({ key }) => key === dataKey)}
          labelFormatter={(from) => byStart.get(String(from))}
        />
        {SERIES.map(({ key, filter, colour }) => (
          <Bar
            key={key}
            dataKey={key}
            name={t(key)}
            fill={colour}
            radius={[3, 3, 0, 0]}
            maxBarSize={28}
            cursor="pointer"
            isAnimationActive={false}
            onClick={({ payload }) => page.navigate(ordersIn(payload as Period, filter))}
          />
        ))}
      </BarChart>
      <div className="wo-legend">
        {SERIES.map(({ key, colour }) => (
          <span key={key}>
            <i style={{ background: colour }} />
            {t(key)}
          </span>
        ))}
      </div>
    </div>
  );

  const table = (
    <div className="wo-figures-scroll">
      <table className="wo-figures">
        <thead>
          <tr>
            {(['when', 'opened', 'closed'] as const).map((title) => (
              <th key={title} scope="col">
                {t(title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {periods.toReversed().map((period) => (
            <tr key={period.from}>
              <th scope="row">{periodText(period)}</th>
              {SERIES.map(({ key, filter }) => (
                <td key={key}>
                  <Link to={ordersIn(period, filter)}>{period[key]}</Link>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );

  const options = (['chart', 'table'] as const).map((value) => ({ value, label: t(value) }));
  return (
    <Panel
      title={t('flow')}
      extra={
        <Radio.Group
          size="small"
          optionType="button"
          aria-label={t('shownAs')}
          options={options}
          value={shownAs}
          onChange={({ target }) => show(target.value)}
        />
      }
    >
      {shownAs === 'chart' ? chart : table}
    </Panel>
  );
}
