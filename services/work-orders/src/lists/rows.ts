import type { Engine } from '../engine.ts';
import type { StoredOrder } from '../orders/model.ts';
import type { OrderRow } from '../orders/schemas.ts';
import { showRow } from '../orders/view.ts';
import type { Viewer } from '../orders/viewer.ts';

const ROW_FIELDS =
  'id serial title priority status creator guest department process revision createdAt updatedAt closedAt urgedAt parent steps tasks position rank dueKey';

/** What a list reads of an order. */
export const ROW = Object.fromEntries(ROW_FIELDS.split(' ').map((field) => [field, 1]));

export async function rowsOf(engine: Engine, viewer: Viewer, page: StoredOrder[]): Promise<OrderRow[]> {
  const now = new Date();
  const rows = [];
  for (const order of page) {
    // Returning needs the order's trail, which a list does not read.
    const row = showRow(
      viewer,
      Object.assign(order, { data: {}, trail: [] }),
      await engine.versions.get(order.process),
      now,
    );
    row.actions = row.actions.filter(({ action }) => action !== 'return');
    rows.push(row);
  }
  return rows;
}
