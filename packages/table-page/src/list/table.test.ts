import { describe, expect, it, vi } from 'vitest';
import { cellText } from './cells.ts';
import { pagingOf } from './paging.ts';
import { Table } from './table.ts';
import { ROW_HEIGHT, windowOf } from './window.ts';

const people = (count) => Array.from({ length: count }, (_, index) => ({ id: `p${index + 1}` }));

/** A service that counts to 1,000 and goes on by cursor. */
const serving =
  (rows) =>
  async (_url, { page, pageSize, cursor }) => {
    const start = cursor ? Number(cursor) : (page - 1) * pageSize;
    const end = start + pageSize;
    const nextCursor = end < rows.length ? String(end) : undefined;
    return {
      items: rows.slice(start, end),
      total: Math.min(rows.length, 1000),
      totalCapped: rows.length > 1000,
      nextCursor,
    };
  };

function setUp({ search = '', serve = serving(people(45)), ...own } = {}) {
  const config = {
    source: '/people',
    rowKey: 'id',
    columns: [{ key: 'name', sortable: true }, { key: 'email' }],
    filters: [{ key: 'q' }, { key: 'role', type: 'select', multiple: true }, { key: 'created', type: 'dateRange' }],
    ...own,
  };
  const address = { search };
  const get = vi.fn(serve);
  const table = new Table({
    config: () => config,
    get,
    search: () => address.search,
    replaceSearch: (next) => (address.search = next),
  });
  const stop = table.start();
  const settled = () => vi.waitFor(() => expect(table.get().loading).toBe(false));
  return { table, get, address, settled, stop, keys: () => table.get().rows.map(({ key }) => key) };
}

function answeredByHand() {
  const calls = [];
  const serve = () =>
    new Promise((resolve, reject) => calls.push({ answer: (id) => resolve({ items: [{ id }] }), reject }));
  return { calls, serve };
}

describe('the address', () => {
  it('gives the first request its filters, sort and page', () => {
    const { get } = setUp({
      search: 'q=ada&role=a&role=b&sort=-name&page=2&pageSize=10&created=2026-03-01..2026-03-02',
    });
    expect(get.mock.calls[0][1]).toEqual({
      q: 'ada',
      role: ['a', 'b'],
      createdFrom: new Date(2026, 2, 1).toISOString(),
      createdTo: new Date(2026, 2, 2, 23, 59, 59, 999).toISOString(),
      sort: '-name',
      page: 2,
      pageSize: 10,
    });
  });

  it('cannot ask for what the list does not offer', () => {
    const { get } = setUp({ search: 'q=+&sort=email&page=-1&pageSize=9999&created=2026-02-30..x&admin=1' });
    expect(get.mock.calls[0][1]).toEqual({ page: 1, pageSize: 200 });
  });

  it('follows the list, without defaults, and keeps parameters of others', async () => {
    const { table, address, settled } = setUp({ search: 'tab=2&page=2' });
    await settled();
    table.setFilter('q', 'a&b');
    expect(address.search).toBe('tab=2&q=a%26b');
    const sorts = [1, 2, 3].map(() => (table.sortBy('name'), new URLSearchParams(address.search).get('sort')));
    expect(sorts).toEqual(['name', '-name', null]);
  });

  it('is followed by the list, but a late echo of an earlier change undoes nothing', () => {
    const { table, address } = setUp();
    table.setFilter('q', 'a');
    table.setFilter('q', 'ab');
    for (const [search, shown] of [
      ['q=a', 'ab'],
      ['q=ab', 'ab'],
      ['q=a', 'a'],
    ]) {
      address.search = search;
      table.addressChanged();
      expect(table.getQuery().filters.q).toBe(shown);
    }
  });

  it.each([
    ['runs.', 'runs.q=a'],
    [false, ''],
  ])('with url: %s holds "%s"', (url, search) => {
    const { table, address } = setUp({ url });
    table.setFilter('q', 'a');
    expect(address.search).toBe(search);
  });
});

describe('loading', () => {
  it('never lets a slow earlier answer or failure replace a newer one', async () => {
    const { calls, serve } = answeredByHand();
    const { table, keys, settled } = setUp({ serve });
    table.setFilter('q', 'a');
    table.setFilter('q', 'ab');
    calls[2].answer('newest');
    await settled();
    calls[1].answer('older');
    calls[0].reject(new Error('Late'));
    await new Promise((resolve) => setTimeout(resolve));
    expect([keys(), table.get().error]).toEqual([['newest'], undefined]);
  });

  it("keeps the rows when a reload fails, but never shows another filter's", async () => {
    const { table, get, keys, settled } = setUp();
    await settled();
    get.mockRejectedValue({ detail: 'Down.' });
    await table.reload();
    expect([keys().length, table.get().error]).toEqual([20, 'Down.']);
    table.setFilter('q', 'a');
    await settled();
    expect(keys()).toEqual([]);
  });

  it('answers a burst of live events with one more request, and unsubscribes', async () => {
    const { calls, serve } = answeredByHand();
    const unsubscribe = vi.fn();
    const reloadOn = vi.fn(() => unsubscribe);
    const { table, keys, stop } = setUp({ serve, reloadOn });
    for (let event = 0; event < 5; event++) reloadOn.mock.calls[0][0]();
    calls[0].answer('first');
    await vi.waitFor(() => expect(calls).toHaveLength(2));
    expect([keys(), table.get().loading]).toEqual([['first'], false]);
    stop();
    expect(unsubscribe).toHaveBeenCalledOnce();
  });

  it('steps back when the last row of the last page goes', async () => {
    const rows = people(41);
    const { table, address, keys, settled } = setUp({ search: 'page=3', serve: serving(rows) });
    await settled();
    rows.pop();
    await table.reload();
    expect([address.search, keys()[0]]).toEqual(['page=2', 'p21']);
  });

  it('goes straight to the last page from far beyond it', async () => {
    const { get, settled } = setUp({ search: 'page=900' });
    await settled();
    expect(get.mock.calls.map(([, { page }]) => page)).toEqual([900, 3]);
  });
});

it('shows a capped total, and goes past it and back by cursor', async () => {
  const { table, address, keys, settled } = setUp({ search: 'page=50', serve: serving(people(1030)) });
  const visit = async (page) => (table.goTo(page), await settled(), keys()[0]);
  await settled();
  expect(pagingOf(table.get(), 'en')).toMatchObject({ summary: { en: '981–1,000 of 1,000+' }, hasNext: true });
  expect([await visit(51), await visit(52)]).toEqual(['p1001', 'p1021']);
  expect(address.search).toBe('page=52&cursor=1020');
  expect(pagingOf(table.get(), 'en')).toMatchObject({ pages: [1, null, 47, 48, 49, 50, null, 52], hasNext: false });
  expect([await visit(51), await visit(50)]).toEqual(['p1001', 'p981']);
});

it('selects only rows that may be, and forgets those that leave the screen', async () => {
  const rows = people(3);
  const { table, settled } = setUp({ serve: serving(rows), selectable: ({ id }) => id !== 'p2' });
  await settled();
  table.select(true);
  expect(table.selectedRows()).toEqual([{ id: 'p1' }, { id: 'p3' }]);
  rows.pop();
  await table.reload();
  expect(table.selectedRows()).toEqual([{ id: 'p1' }]);
  table.setFilter('q', 'a');
  expect(table.selectedRows()).toEqual([]);
});

it('opens a tree, keeps it open over a reload, and filters it without a request', async () => {
  const items = [{ id: 'a', below: [{ id: 'b', below: [{ id: 'c' }, { id: 'd' }] }] }, { id: 'e' }];
  const tree = { children: (row) => row.below, matches: (row, { q }) => row.id === q };
  const { table, get, keys, settled } = setUp({ tree, serve: async () => ({ items }) });
  await settled();
  expect(keys()).toEqual(['a', 'b', 'e']);
  table.setOpen(true, 'b');
  await table.reload();
  expect(keys()).toEqual(['a', 'b', 'c', 'd', 'e']);
  table.setOpen(false);
  table.setFilter('q', 'd');
  expect(keys()).toEqual(['a', 'b', 'd']);
  expect(get.mock.calls.map(([, query]) => query)).toEqual([{}, {}]);
});

it.each([0, 2500, 4999, 9000])('draws few of 5,000 rows at row %i, in a box of their whole height', (top) => {
  const { start, end, before, after } = windowOf(5000, { top: top * ROW_HEIGHT, rowHeight: ROW_HEIGHT });
  expect(start).toBeLessThanOrEqual(top);
  expect(end).toBeGreaterThanOrEqual(Math.min(5000, top + 40));
  expect([end - start, before + after]).toEqual([60, 4940 * ROW_HEIGHT]);
});

it.each([
  [{ key: 'a.b' }, { a: { b: 0 } }, '0'],
  [{ key: 'a.b' }, { a: null }, ''],
  [{ key: 'a', type: 'number' }, { a: 12345 }, '12,345'],
  [{ key: 'a', type: 'date' }, { a: '2026-03-01' }, 'Mar 1, 2026'],
  [{ key: 'a' }, { a: { en: 'Users', 'zh-CN': '用户' } }, 'Users'],
])('the column %o shows %o as "%s"', (column, row, text) => {
  expect(cellText(column, row, 'en')).toBe(text);
});
