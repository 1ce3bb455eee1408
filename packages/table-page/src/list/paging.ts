import type { Text } from '@orrery/actions';
import { words } from '../words.ts';
import type { TableState } from './table.ts';

export interface Paging {
  summary: Text;
  /** `null` stands for pages that are left out. */
  pages: (number | null)[];
  hasNext: boolean;
  sizes: number[];
}

export function lastCountedPage(total: number, pageSize: number): number {
  return Math.max(1, Math.ceil(total / pageSize));
}

export function pagingOf<Row>(state: TableState<Row>, language: string): Paging {
  const { total, totalCapped, nextCursor, items } = state;
  const { page, pageSize } = state.shownQuery;
  const last = lastCountedPage(total, pageSize);
  const middle = Math.max(3, Math.min(page, last - 2));
  const numbers = [
    ...new Set([1, middle - 1, middle, middle + 1, last].filter((one) => one <= last).concat(page)),
  ].sort((a, b) => a - b);
  const before = (page - 1) * pageSize;
  const format = (count: number) => count.toLocaleString(language);
  return {
    summary: words.range(format(before + 1), format(before + items.length), format(total) + (totalCapped ? '+' : '')),
    pages: numbers.flatMap((one, index) => {
      const skipped = one - (numbers[index - 1] ?? 0) - 1;
      if (skipped === 0) return [one];
      return [skipped === 1 && one <= last ? one - 1 : null, one];
    }),
    hasNext: page < last || (totalCapped && !!nextCursor),
    sizes: [...new Set([10, 20, 50, 100, pageSize])].sort((a, b) => a - b),
  };
}
