import './lists.css';
import { localize, notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { defineTable, TablePage, type Button as ListButton } from '@orrery/table-page/react';
import type { Action } from '@orrery/workflow';
import { Button } from 'antd';
import { SlidersHorizontal } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router-dom';
import { onOrderChange } from '../live/live.ts';
import { actions, labels, type ListSteps, type Outcome } from './actions.ts';
import { CELLS, columnsOf } from './columns.tsx';
import { filtersOf } from './filters.ts';
import { t } from './messages.ts';
import { offered, type Row, type View } from './rows.ts';
import { SavedViews, saveView, viewIn } from './SavedViews.tsx';

type BulkAction = Extract<Action, 'approve' | 'reject' | 'urge'>;

const bulk = (
  action: BulkAction,
  permission: string,
  kind?: 'primary' | 'danger',
): ListButton<readonly Row[], BulkAction> => ({
  label: labels[action],
  action,
  permission,
  kind,
  disabled: (rows) => !rows.some((row) => offered(row, action)),
});

const BULK_BUTTONS: Partial<Record<View, ListButton<readonly Row[], BulkAction>[]>> = {
  todo: [bulk('reject', 'bulkReject', 'danger'), bulk('approve', 'bulkApprove', 'primary')],
  created: [bulk('urge', 'bulkUrge')],
};

const tally = (outcomes: Outcome[]) => ({
  done: outcomes.filter(({ refusal }) => !refusal).length,
  all: outcomes.length,
});

function Refusals({ outcomes, onDismiss }: { outcomes: Outcome[]; onDismiss(): void }) {
  return (
    <div className="wo-refusals" role="alert">
      <div className="wo-row wo-spread">
        <b>{t('someDone', tally(outcomes))}</b>
        <Button size="small" onClick={onDismiss}>
          {t('dismiss')}
        </Button>
      </div>
      <ul>
        {outcomes.map(
          ({ row, refusal }) =>
            refusal && (
              <li key={row.id}>
                <Link to={`/order/${row.id}`}>{row.title}</Link> — {localize(refusal)}
              </li>
            ),
        )}
      </ul>
    </div>
  );
}

export function OrderList({ view }: { view: View }) {
  const page = usePage();
  // On a phone the table page folds the filters by itself.
  const [onPhone] = useState(() => matchMedia('(width < 720px)').matches);
  const [unfolded, setUnfolded] = useState(onPhone);
  const [outcomes, setOutcomes] = useState<Outcome[]>();

  const steps: ListSteps = {
    report({ params }) {
      const count = tally(params.outcomes);
      setOutcomes(count.done < count.all ? params.outcomes : undefined);
      if (count.done === count.all) notify.success(t('allDone', count));
    },
    saveView: ({ params }) => saveView(view, params.data.name, page.location),
  };

  const config = defineTable({
    title: page.node.title,
    source: '/orders',
    params: { view },
    rowKey: 'id',
    actions,
    defaultSort: '-createdAt',
    columns: columnsOf(view),
    filters: filtersOf(view, unfolded, page.query),
    buttons: [
      { label: labels.saveView, action: 'saveView', permission: 'saveView', when: () => viewIn(page.location) !== '' },
      { label: labels.export, action: 'export', permission: 'export' },
      {
        label: t('newOrder'),
        to: '/catalogue',
        permission: 'WORK:catalogue',
        kind: 'primary',
        when: () => view === 'created',
      },
    ],
    bulkButtons: BULK_BUTTONS[view],
    selectable: ({ status }) => status === 'open',
    emptyText: t(`${view}Empty`),
    // A hidden list reloads by itself when its tab returns.
    reloadOn: (reload) => onOrderChange(() => page.active && reload()),
  });

  const toolbar = !onPhone && (
    <Button
      type="text"
      icon={<SlidersHorizontal size={15} />}
      aria-expanded={unfolded}
      onClick={() => setUnfolded(!unfolded)}
    >
      {t(unfolded ? 'fewer' : 'more')}
    </Button>
  );
  return (
    <div className="wo-stack wo-orders">
      <SavedViews view={view} />
      {outcomes && <Refusals outcomes={outcomes} onDismiss={() => setOutcomes(undefined)} />}
      <TablePage config={config} cells={CELLS} steps={{ ...steps }} toolbar={toolbar} />
    </div>
  );
}
