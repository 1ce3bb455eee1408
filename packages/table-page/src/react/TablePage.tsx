import '../list/list.css';
import type { StepTable } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { Button } from 'antd';
import { useImperativeHandle, useState, type ReactNode, type Ref } from 'react';
import { permittedButtons, type Pressing } from '../list/buttons.ts';
import { keyOf, shows, type TableConfig } from '../list/config.ts';
import { exportList, handleOf, NO_ACTIONS, pageOf, type TableHandle } from '../list/page.ts';
import { words } from '../words.ts';
import { ActionButtons } from './ActionButtons.tsx';
import { FilterArea } from './FilterArea.tsx';
import { Icon } from './Icon.tsx';
import { Pager } from './Pager.tsx';
import { Rows, type CustomCells } from './Rows.tsx';
import { useActions } from './use-actions.tsx';
import { useTable } from './use-table.ts';

export interface TablePageProps<Row, Name extends string> {
  config: TableConfig<Row, Name>;
  /** Custom cells, by column key. */
  cells?: CustomCells<Row>;
  /** Shown before the buttons. */
  toolbar?: ReactNode;
  /** The page's own steps. */
  steps?: StepTable;
  ref?: Ref<TableHandle<Row, Name>>;
}

export function TablePage<Row, Name extends string>({ config, cells, toolbar, steps, ref }: TablePageProps<Row, Name>) {
  const page = usePage();
  const { table, state } = useTable(config);
  const { run, isRunning, dialogs } = useActions<Row, string>(config.actions ?? NO_ACTIONS, {
    page: () => pageOf(table, steps),
    onFailure: () => table.refresh(),
    rowKey: (row) => keyOf(config, row),
  });
  useImperativeHandle(ref, () => handleOf<Row, Name>(table, { run }), [table, run]);
  const pressing = (row?: Row): Pressing => ({
    run: (action) => run(action, { row, rows: table.selectedRows() }),
    isRunning: (action) => isRunning(action, row),
  });

  const [exporting, setExporting] = useState(false);
  async function exportRows(url: string) {
    setExporting(true);
    await exportList(url, table);
    setExporting(false);
  }

  const { bar, bulk, links, exportUrl } = permittedButtons(config, page.can);
  const filters = (shows(config, 'filters') && config.filters) || [];
  const filtered = Object.keys(state.query.filters).length > 0;
  const anyClosed = state.rows.some(({ open }) => open === false);
  const hasRows = state.rows.length > 0 || state.loading;
  const rowLinks = (row: Row) => <ActionButtons asLinks buttons={links} subject={row} pressing={pressing(row)} />;

  return (
    <section className="tp-list">
      {(filters.length > 0 || shows(config, 'buttons') || toolbar) && (
        <div className="tp-bar">
          {filters.length > 0 && (
            <FilterArea
              filters={filters}
              values={state.query.filters}
              onChange={(key, value) => table.setFilter(key, value)}
              onClear={() => table.setQuery({ filters: {} })}
            />
          )}
          <div className="tp-buttons">
            {toolbar}
            {shows(config, 'buttons') && (
              <>
                <button
                  type="button"
                  className="tp-square"
                  title={t(words.refresh)}
                  aria-label={t(words.refresh)}
                  onClick={() => table.reload()}
                >
                  <Icon name="refresh" />
                </button>
                {config.tree && (
                  <Button onClick={() => table.setOpen(anyClosed)}>
                    {t(anyClosed ? words.expandAll : words.collapseAll)}
                  </Button>
                )}
              </>
            )}
            {exportUrl && (
              <Button loading={exporting} onClick={() => exportRows(exportUrl)}>
                {t(words.export)}
              </Button>
            )}
            <ActionButtons buttons={bar} subject={undefined} pressing={pressing()} />
          </div>
        </div>
      )}

      {state.selected.size > 0 && bulk.length > 0 && (
        <div className="tp-banner">
          <span role="status">{t(words.selected(state.selected.size))}</span>
          <button type="button" className="tp-link" onClick={() => table.select(false)}>
            {t(words.clearSelection)}
          </button>
          <div className="tp-buttons">
            <ActionButtons buttons={bulk} subject={table.selectedRows()} pressing={pressing()} />
          </div>
        </div>
      )}

      {state.error && (
        <div className={state.rows.length > 0 ? 'tp-banner' : 'tp-state'} role="alert">
          <Icon name="failed" />
          <span>{t(state.error)}</span>
          <button type="button" className="tp-link" onClick={() => table.reload()}>
            {t(words.retry)}
          </button>
        </div>
      )}

      {shows(config, 'table') && hasRows && (
        <Rows
          config={config}
          table={table}
          state={state}
          cells={cells}
          selecting={bulk.length > 0}
          links={links.length > 0 ? rowLinks : undefined}
        />
      )}
      {shows(config, 'table') && !hasRows && !state.error && (
        <div className="tp-state" role="status">
          <Icon name="empty" />
          <span>{t(filtered ? words.noMatches : (config.emptyText ?? words.empty))}</span>
        </div>
      )}

      {shows(config, 'paging') && state.items.length > 0 && <Pager table={table} state={state} />}
      {dialogs}
    </section>
  );
}
