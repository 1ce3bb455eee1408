/** The height of a tree's rows in pixels until one is measured, as table.css sets it. */
export const ROW_HEIGHT = 44;

const DRAWN_WHOLE = 100;
const DRAWN = 60;
const STEP = 10;

export interface Scroll {
  top: number;
  rowHeight: number;
}

export const UNSCROLLED: Scroll = { top: 0, rowHeight: ROW_HEIGHT };

/** Rows are taller on a phone. */
export function scrollOf(box: Element): Scroll {
  const row = box.querySelector<HTMLElement>('tbody > tr:not(.tp-spacer)');
  return { top: box.scrollTop, rowHeight: row?.offsetHeight || ROW_HEIGHT };
}

export interface RowWindow {
  /** True if the rows scroll in a box of their own, and only those near its top are drawn. */
  partial: boolean;
  start: number;
  end: number;
  /** The heights that stand in for the rows which are not drawn. */
  before: number;
  after: number;
}

/** Rows that may wrap have no one height, so they are always drawn whole. */
export function windowOf(count: number, { top, rowHeight }: Scroll, oneHeight = true): RowWindow {
  if (!oneHeight || count <= DRAWN_WHOLE) return { partial: false, start: 0, end: count, before: 0, after: 0 };
  const first = Math.floor(top / rowHeight / STEP) * STEP;
  const start = Math.max(0, Math.min(first - STEP, count - DRAWN));
  const end = start + DRAWN;
  return { partial: true, start, end, before: start * rowHeight, after: (count - end) * rowHeight };
}
