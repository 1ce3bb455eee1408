import { defineTable, say } from '@orrery/table-page';
import { actions, labels } from './actions.ts';

/** Each `permission` is the name of a button below this page in resources.json. */
export const items = defineTable({
  title: say('Items', '物料'),
  source: '/items',
  rowKey: 'id',
  actions,
  filters: [{ key: 'q', label: say('Search', '搜索') }],
  columns: [
    { key: 'name', title: labels.name, sortable: true },
    { key: 'quantity', title: labels.quantity, type: 'number', sortable: true },
    { key: 'createdBy', title: say('Added by', '创建人') },
    { key: 'updatedAt', title: say('Changed', '更新时间'), type: 'time', phone: false },
  ],
  emptyText: say('No items yet.', '还没有物料。'),
  buttons: [{ label: labels.add, action: 'add', permission: 'create', kind: 'primary' }],
  rowLinks: [
    { label: labels.edit, action: 'edit', permission: 'edit' },
    { label: labels.delete, action: 'remove', permission: 'delete', kind: 'danger' },
  ],
});
