import { pagingOf } from '../list/paging.ts';
import type { Table, TableState } from '../list/table.ts';
import { words } from '../words.ts';
import { Icon } from './Icon.tsx';
import { useLanguage } from './use-language.ts';

export function Pager<Row>({ table, state }: { table: Table<Row>; state: TableState<Row> }) {
  const { t, language } = useLanguage();
  const { summary, sizes, pages, hasNext } = pagingOf(state, language);
  const { page } = state.shownQuery;
  return (
    <nav className="tp-paging" aria-label={t(words.pages)}>
      <span role="status">{t(summary)}</span>
      <select
        className="tp-wide-only"
        aria-label={t(words.pageSize)}
        value={state.query.pageSize}
        onChange={({ target }) => table.setQuery({ pageSize: Number(target.value) })}
      >
        {sizes.map((size) => (
          <option key={size} value={size}>
            {t(words.perPage(size))}
          </option>
        ))}
      </select>
      <button
        type="button"
        className="tp-square tp-step"
        aria-label={t(words.previousPage)}
        disabled={page === 1}
        onClick={() => table.goTo(page - 1)}
      >
        <Icon name="left" />
      </button>
      {pages.map((number, index) =>
        number === null ? (
          <span key={-index} className="tp-wide-only" aria-hidden="true">
            …
          </span>
        ) : (
          <button
            key={number}
            type="button"
            className="tp-square"
            aria-label={t(words.page(number))}
            aria-current={number === page ? 'page' : undefined}
            onClick={() => table.goTo(number)}
          >
            {number}
          </button>
        ),
      )}
      <button
        type="button"
        className="tp-square tp-step"
        aria-label={t(words.nextPage)}
        disabled={!hasNext}
        onClick={() => table.goTo(page + 1)}
      >
        <Icon name="right" />
      </button>
    </nav>
  );
}
