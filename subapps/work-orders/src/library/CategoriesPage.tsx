import { actionsFor, type Field } from '@orrery/actions';
import { defineTable, say, TablePage } from '@orrery/table-page/react';
import * as records from './records.ts';

type Category = records.LibraryRecord & { sort?: number };

const PATH = '/categories';

const sortField: Field = {
  key: 'sort',
  label: say('Place', '排序'),
  type: 'number',
  required: true,
  help: say('The catalogue shows lower numbers first.', '数字越小，在目录中越靠前。'),
  check: (place) => (Number.isInteger(place) ? undefined : say('Give a whole number.', '请输入整数。')),
};

const actions = actionsFor<Category>().define({
  add: [
    {
      actionKey: 'showFormModal',
      title: say('Add category', '新增分类'),
      fields: [records.nameField, records.keyField, sortField],
      data: { sort: 100 },
    },
    records.creation(PATH),
    records.reload,
  ],
  edit: [
    {
      actionKey: 'showFormModal',
      title: records.editTitle,
      fields: [records.nameField, sortField],
      data: ({ row }) => ({ sort: 0, ...row }),
    },
    records.replacement(PATH),
    records.reload,
  ],
  remove: records.removal(PATH),
});

const table = defineTable<Category, 'add' | 'edit' | 'remove'>({
  title: say('Categories', '分类'),
  source: PATH,
  rowKey: 'key',
  actions,
  filters: [records.searchFilter],
  columns: [
    records.nameColumn,
    records.keyColumn,
    { key: 'sort', title: sortField.label, type: 'number' },
    records.updatedColumn,
  ],
  buttons: [records.addButton(say('Add category', '新增分类'))],
  rowLinks: [records.editLink, records.deleteLink],
  emptyText: say(
    'Categories group the processes in the catalogue. There are none yet.',
    '分类用于在目录中归类流程。目前还没有分类。',
  ),
});

export const CategoriesPage = () => <TablePage config={table} />;
