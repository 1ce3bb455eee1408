import { usePage } from '@orrery/sdk/react';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { cellText, columnClass, isBlank, rowName } from '../list/cells.ts';
import type { Column, TableConfig } from '../list/config.ts';
import { sortOf } from '../list/query.ts';
import type { ShownRow } from '../list/rows.ts';
import type { Table, TableState } from '../list/table.ts';
import { scrollOf, UNSCROLLED, windowOf } from '../list/window.ts';
import { words } from '../words.ts';
import { Icon } from './Icon.tsx';
import { useLanguage } from './use-language.ts';

export type CustomCells<Row> = Readonly<Record<string, (row: Row) => ReactNode>>;

interface Props<Row> {
  config: TableConfig<Row, string>;
  table: Table<Row>;
  state: TableState<Row>;
  selecting: boolean;
  cells?: CustomCells<Row>;
  links?(row: Row): ReactNode;
}

function Cell<Row>({ column, row }: { column: Column<Row>; row: Row }) {
  const { t, language } = useLanguage();
  const page = usePage();
  if (column.tags) {
    return (
      <span className="tp-tags">
        {column.tags(row).map(({ label, tone = 'neutral' }, index) => (
          <span key={index} className={`tp-tag tp-tag-${tone}`}>
            {t(label)}
          </span>
        ))}
      </span>
    );
  }
  const text = cellText(column, row, language);
  const to = column.to?.(row);
  return to ? (
    <a className="tp-cell-link" href={page.href(to)}>
      {text}
    </a>
  ) : (
    text
  );
}

function Header<Row>({ config, table, state, selecting, links }: Props<Row>) {
  const { t } = useLanguage();
  const some = state.selected.size > 0;
  const all = some && state.selected.size === table.selectableRows().length;
  return (
    <tr>
      {selecting && (
        <th className="tp-cell-select">
          <input
            ref={(box) => void (box && (box.indeterminate = some && !all))}
            type="checkbox"
            aria-label={t(words.selectAll)}
            checked={all}
            onChange={({ target }) => table.select(target.checked)}
          />
        </th>
      )}
      {config.columns.map((column) => (
        <th
          key={column.key}
          scope="col"
          className={columnClass(column)}
          style={{ width: column.width }}
          aria-sort={sortOf(column.key, state.query.sort)}
        >
          {column.sortable ? (
            <button type="button" className="tp-sort" onClick={() => table.sortBy(column.key)}>
              {t(column.title)}
              <Icon name={sortOf(column.key, state.query.sort) ?? 'unsorted'} />
            </button>
          ) : (
            t(column.title)
          )}
        </th>
      ))}
      {links && (
        <th scope="col" className="tp-cell-links">
          {t(words.actions)}
        </th>
      )}
    </tr>
  );
}

function Line<Row>({ config, table, state, selecting, cells, links, shown }: Props<Row> & { shown: ShownRow<Row> }) {
  const { t, language } = useLanguage();
  const { row, key, depth, open } = shown;
  const name = rowName(config.columns, row, language);
  const classOf = (column: Column<Row>, index: number) =>
    [
      columnClass(column),
      index === 0 && 'tp-cell-main',
      !cells?.[column.key] && isBlank(column, row) && 'tp-cell-blank',
    ]
      .filter(Boolean)
      .join(' ');
  return (
    <tr className={state.selected.has(key) ? 'tp-selected' : undefined} style={{ '--depth': depth } as CSSProperties}>
      {selecting && (
        <td className="tp-cell-select">
          <input
            type="checkbox"
            aria-label={t(words.select(name))}
            checked={state.selected.has(key)}
            disabled={config.selectable?.(row) === false}
            onChange={({ target }) => table.select(target.checked, key)}
          />
        </td>
      )}
      {config.columns.map((column, index) => (
        <td key={column.key} className={classOf(column, index)} data-label={t(column.title)}>
          {config.tree && index === 0 && (
            <span className="tp-branch">
              {open !== undefined && (
                <button
                  type="button"
                  className="tp-square"
                  aria-label={t((open ? words.collapse : words.expand)(name))}
                  aria-expanded={open}
                  onClick={() => table.setOpen(!open, key)}
                >
                  <Icon name={open ? 'down' : 'right'} />
                </button>
              )}
            </span>
          )}
          {cells?.[column.key] ? cells[column.key]?.(row) : <Cell column={column} row={row} />}
        </td>
      ))}
      {links && (
        <td className="tp-cell-links">
          <div className="tp-links">{links(row)}</div>
        </td>
      )}
    </tr>
  );
}

function Spacer({ height }: { height: number }) {
  return (
    height > 0 && (
      <tr className="tp-spacer" aria-hidden="true">
        <td style={{ height }} />
      </tr>
    )
  );
}

export function Rows<Row>(props: Props<Row>) {
  const { config, state, selecting, links } = props;
  const { t } = useLanguage();
  const [scroll, setScroll] = useState(UNSCROLLED);
  const drawn = windowOf(state.rows.length, scroll, !!config.tree);
  const columns = config.columns.length + Number(selecting) + Number(!!links);
  return (
    <div
      className={`tp-scroll${drawn.partial ? ' tp-scroll-partial' : ''}`}
      role="group"
      tabIndex={0}
      aria-label={t(config.title)}
      onScroll={({ currentTarget }) => setScroll(scrollOf(currentTarget))}
    >
      <table
        className={`tp-table${config.tree ? ' tp-tree' : ''}`}
        aria-label={t(config.title)}
        aria-busy={state.loading}
      >
        <thead>
          <Header {...props} />
        </thead>
        {state.loading && state.rows.length === 0 ? (
          <tbody aria-hidden="true">
            {Array.from({ length: 5 }, (_, line) => (
              <tr key={line}>
                {Array.from({ length: columns }, (_, cell) => (
                  <td key={cell}>
                    <span className="tp-skeleton" />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ) : (
          <tbody>
            <Spacer height={drawn.before} />
            {state.rows.slice(drawn.start, drawn.end).map((shown) => (
              <Line key={shown.key} {...props} shown={shown} />
            ))}
            <Spacer height={drawn.after} />
          </tbody>
        )}
      </table>
    </div>
  );
}
