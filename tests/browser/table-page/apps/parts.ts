import { actionsFor } from '@orrery/actions';
import { request } from '@orrery/sdk';
import { defineTable } from '@orrery/table-page';

const makers = {
  search: (q, signal) => request('/makers', { query: { q }, signal }),
  lookUp: ([q], signal) => request('/makers', { query: { q }, signal }),
};

export const actions = actionsFor<{ id: string }>().define({
  edit: [
    {
      actionKey: 'showFormModal',
      title: 'Edit part',
      data: ({ row }) => row,
      fields: [
        { key: 'name', label: 'Name', required: true },
        { key: 'count', label: 'Count', type: 'number', half: true },
        { key: 'maker', label: 'Made by', type: 'select', options: makers, half: true },
        { key: 'due', label: 'Due', type: 'date' },
      ],
    },
    { actionKey: 'simpleReq', url: '/save', from: 'showFormModal' },
    { actionKey: 'initTable' },
  ],
  scrap: [
    { actionKey: 'showConfirmModal', message: 'They cannot be used again.', danger: true },
    { actionKey: 'simpleReq', url: '/save', data: ({ rows }) => rows.map(({ id }) => id) },
  ],
  greet: [{ actionKey: 'showConfirmModal', message: 'No table is needed.' }],
});

/** The one configuration that both renderers draw. */
export const parts = defineTable({
  title: 'Parts',
  source: '/parts',
  rowKey: 'id',
  actions,
  filters: [
    { key: 'q', label: 'Search' },
    { key: 'maker', label: 'Maker', type: 'select', options: makers },
    { key: 'added', label: 'Added', type: 'dateRange' },
  ],
  columns: [
    { key: 'name', title: 'Name', sortable: true },
    { key: 'count', title: 'Count', type: 'number' },
    { key: 'shelf', title: 'Shelf' },
  ],
  export: { url: '/export' },
  rowLinks: [{ label: 'Edit', action: 'edit' }],
  bulkButtons: [{ label: 'Scrap', action: 'scrap', permission: 'scrap', kind: 'danger' }],
});
