import { walk } from '@orrery/access';
import { actionsFor, type Field } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { path } from '../api.ts';
import { optionsOf, people } from '../records/directory.ts';
import { fixedKeyField, keyField, nameField } from '../records/fields.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';
import type { Department } from './rows.ts';

export const labels = { leader: say('Leader', '负责人'), hrbp: say('HR partner', 'HRBP') };

async function fieldsOf(edited?: Department): Promise<Field[]> {
  const barred = new Set([...(edited ? walk(edited) : [])].map(({ node }) => node.key));
  return [
    nameField,
    edited ? fixedKeyField : keyField,
    {
      key: 'parent',
      label: say('Part of', '上级部门'),
      type: 'select',
      options: (await optionsOf('departments')).filter(({ value }) => !barred.has(String(value))),
    },
    { key: 'leader', label: labels.leader, type: 'select', half: true, options: people },
    { key: 'hrbp', label: labels.hrbp, type: 'select', half: true, options: people },
  ];
}

const urlOf = ({ key }: Department) => path`/departments/${key}`;

export const actions = actionsFor<Department>().define({
  add: [
    {
      actionKey: 'showFormModal',
      title: say('Add department', '新增部门'),
      fields: () => fieldsOf(),
      data: ({ row }: { row?: Department }) => ({ parent: row?.key }),
    },
    create('/departments'),
    reload,
  ],
  edit: [
    {
      actionKey: 'showFormModal',
      title: ({ row }) => words.editing(row.name),
      fields: ({ row }) => fieldsOf(row),
      data: ({ row }) => row,
    },
    update('PATCH', urlOf),
    reload,
  ],
  remove: deletion((department: Department) => ({
    name: department.name,
    url: urlOf(department),
    consequence: say(
      'Only an empty department can be deleted. This cannot be undone.',
      '只能删除没有成员和下级的部门，且无法撤销。',
    ),
  })),
});
