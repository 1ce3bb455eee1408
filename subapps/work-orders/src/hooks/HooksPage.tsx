import './hooks.css';
import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { TablePage, type TableHandle } from '@orrery/table-page/react';
import { useEffect, useRef, useState } from 'react';
import { api } from '../app/api.ts';
import { hookTable, type HookSteps } from './hook-table.ts';
import { RunDialog } from './RunDialog.tsx';
import { RUN_HISTORY, runTable, type Run } from './runs.ts';

const POLL_MS = 2000;

export function HooksPage() {
  const { active } = usePage();
  const history = useRef<TableHandle<Run>>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const [shown, setShown] = useState<string>();
  const [unsettled, setUnsettled] = useState(false);

  useEffect(() => {
    if (!active || !unsettled) return;
    const timer = setInterval(() => void history.current?.refresh(), POLL_MS);
    return () => clearInterval(timer);
  }, [active, unsettled]);

  const runs: typeof runTable = {
    ...runTable,
    async source({ query, signal }) {
      const page = await api.get('/api/work-orders/hook-runs', { params: { query }, signal });
      setUnsettled(page.items.some(({ status }) => status === 'retrying'));
      return page;
    },
  };

  const steps: HookSteps = {
    showRun({ params }) {
      setShown(params.id);
      void history.current?.refresh();
    },
    showRuns({ row }) {
      history.current?.setQuery({ filters: { hook: row.key }, page: 1 });
      heading.current?.scrollIntoView({ block: 'start' });
    },
  };

  return (
    <div className="wo-page">
      <TablePage config={hookTable} steps={steps} />
      <h2 ref={heading} className="wo-runs-heading">
        {localize(RUN_HISTORY)}
      </h2>
      <TablePage ref={history} config={runs} steps={{ showRun: ({ row }: { row: Run }) => setShown(row.id) }} />
      {shown && <RunDialog id={shown} onClose={() => setShown(undefined)} />}
    </div>
  );
}
