import './dashboard.css';
import { localize, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { OptionSelect } from '@orrery/table-page/react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Select } from 'antd';
import { Link } from 'react-router-dom';
import { Loaded } from '../app/States.tsx';
import { localDay } from '../form/local-time.ts';
import { processes } from '../lists/options.ts';
import { CandidateName } from '../people/Names.tsx';
import { Backlog } from './Backlog.tsx';
import { FlowChart } from './FlowChart.tsx';
import { t } from './messages.ts';
import { shareText, statsQuery, type Figures } from './stats.ts';
import { StepTimes } from './StepTimes.tsx';

const LENGTHS = [7, 30, 90, 365];
const USUAL_LENGTH = 30;

function lastDays(length: number): { from: string; to: string } {
  const first = new Date();
  first.setDate(first.getDate() - length + 1);
  return { from: localDay(first), to: localDay(new Date()) };
}

function Totals({ stats, range, ordersWith }: Figures) {
  const { met, missed } = stats.deadlines;
  const tiles: {
    name: Parameters<typeof t>[0];
    value: number | string;
    filters: Record<string, string>;
    alarming?: boolean;
  }[] = [
    { name: 'open', value: stats.open, filters: { status: 'open' } },
    { name: 'overdue', value: stats.overdue, filters: { overdue: 'true' }, alarming: stats.overdue > 0 },
    { name: 'opened', value: stats.opened, filters: { created: range } },
    { name: 'closed', value: stats.closed, filters: { closed: range } },
    { name: 'met', value: shareText(stats.deadlines), filters: { deadline: 'met', decided: range } },
    { name: 'missed', value: missed, filters: { deadline: 'missed', decided: range } },
  ];
  return (
    <div className="wo-totals">
      {tiles.map(({ name, value, filters, alarming }) => (
        <Link key={name} to={ordersWith(filters)} data-alarming={alarming ? '' : undefined}>
          <span>{t(name)}</span> <b>{value.toLocaleString(portal.language)}</b>{' '}
          {name === 'met' && (
            <small>{met + missed > 0 ? t('metOf', { met, all: met + missed }) : t('noDeadlines')}</small>
          )}
        </Link>
      ))}
    </div>
  );
}

function Charts(figures: Figures) {
  const { stats, ordersWith } = figures;
  const byProcess = stats.byProcess.map((pile) => ({ ...pile, name: localize(pile.name) }));
  const byHandler = stats.byHandler.map((pile) => ({
    ...pile,
    key: pile.candidate,
    name: <CandidateName candidate={pile.candidate} />,
  }));
  return (
    <>
      <Totals {...figures} />
      <FlowChart {...figures} />
      <div className="wo-halves">
        <Backlog title={t('byProcess')} filter="process" piles={byProcess} ordersWith={ordersWith} />
        <Backlog title={t('byHandler')} filter="handler" piles={byHandler} ordersWith={ordersWith} />
      </div>
      <StepTimes {...figures} />
    </>
  );
}

export function DashboardPage() {
  const page = usePage();
  const { process } = page.query;
  const length = LENGTHS.find((days) => String(days) === page.query.days) ?? USUAL_LENGTH;
  const { from, to } = lastDays(length);
  const query = useQuery({
    ...statsQuery({ from, to, process }),
    enabled: page.active,
    placeholderData: keepPreviousData,
  });
  const ordersWith = (filters: Record<string, string>) =>
    `/${query.data?.view}?${new URLSearchParams({ ...(process && { process }), ...filters })}`;

  return (
    <div className="wo-page" aria-busy={query.isPlaceholderData}>
      <div className="wo-heading">
        <div>
          <h1>{t('heading')}</h1>
          {query.data && (
            <p className="wo-muted">
              {t(query.data.view)}
              {!query.data.complete && ` · ${t('partial')}`}
            </p>
          )}
        </div>
        <div className="wo-dashboard-filters">
          <OptionSelect
            aria-label={t('process')}
            placeholder={t('anyProcess')}
            allowClear
            options={processes}
            value={process}
            onChange={(key) => page.setQuery({ process: key as string | undefined })}
          />
          <Select
            aria-label={t('period')}
            virtual={false}
            options={LENGTHS.map((count) => ({ value: count, label: t(count === 365 ? 'year' : 'days', { count }) }))}
            value={length}
            onChange={(days) => page.setQuery({ days: days === USUAL_LENGTH ? undefined : days })}
          />
        </div>
      </div>
      <Loaded query={query}>
        {(stats) => <Charts stats={stats} range={`${from}..${to}`} ordersWith={ordersWith} />}
      </Loaded>
    </div>
  );
}
