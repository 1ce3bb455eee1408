import { actionsFor, type Field } from '@orrery/actions';
import { say } from '@orrery/table-page';

export interface Item {
  id: string;
  name: string;
  quantity: number;
  createdBy: string;
  updatedAt: string;
}

export const labels = {
  name: say('Name', '名称'),
  quantity: say('Quantity', '数量'),
  add: say('Add item', '新增物料'),
  edit: say('Edit', '编辑'),
  delete: say('Delete', '删除'),
};

const fields: Field[] = [
  { key: 'name', label: labels.name, required: true, maxLength: 100 },
  { key: 'quantity', label: labels.quantity, type: 'number', required: true, min: 0 },
];

const saved = say('Saved.', '已保存。');

export const actions = actionsFor<Item>().define({
  add: [
    { actionKey: 'showFormModal', title: labels.add, fields },
    { actionKey: 'simpleReq', url: '/items', from: 'showFormModal', successMessage: saved },
    { actionKey: 'initTable' },
  ],
  edit: [
    { actionKey: 'showFormModal', title: labels.edit, fields, data: ({ row }) => row },
    {
      actionKey: 'simpleReq',
      method: 'PATCH',
      url: ({ row }) => `/items/${row.id}`,
      from: 'showFormModal',
      successMessage: saved,
    },
    { actionKey: 'initTable' },
  ],
  remove: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row }) => say(`Delete ${row.name}?`, `删除 ${row.name}？`),
      confirmText: labels.delete,
      danger: true,
    },
    { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => `/items/${row.id}` },
    { actionKey: 'initTable' },
  ],
});
