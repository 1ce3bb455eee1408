import type { Title } from '@orrery/access';
import { actionsFor } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { defineTable, say, TablePage } from '@orrery/table-page/react';
import { valueFields, type Form } from '@orrery/workflow/form';
import { lazy, Suspense } from 'react';
import { Loading } from '../app/States.tsx';
import * as records from './records.ts';

export type Template = records.LibraryRecord & { description?: Title; form: Form };

const TemplateEditor = lazy(() => import('./TemplateEditor.tsx'));

const PATH = '/templates';
const editorPath = ({ key }: { key: string }) => `/design/template?open=${encodeURIComponent(key)}`;

const actions = actionsFor<Template, { open(context: { params: { data: { key: string } } }): void }>().define({
  add: [
    {
      actionKey: 'showFormModal',
      title: say('Add template', '新增模板'),
      fields: [records.nameField, records.keyField],
    },
    { actionKey: 'simpleReq', url: PATH, data: { form: { fields: [] } }, from: 'showFormModal' },
    { actionKey: 'open', from: 'simpleReq' },
  ],
  remove: records.removal(PATH),
});

const table = defineTable<Template, 'add' | 'remove'>({
  title: say('Form templates', '表单模板'),
  source: PATH,
  rowKey: 'key',
  actions,
  filters: [records.searchFilter],
  columns: [
    { ...records.nameColumn, to: editorPath },
    records.keyColumn,
    { key: 'description', title: say('Description', '说明'), value: ({ description = '' }) => localize(description) },
    {
      key: 'fields',
      title: say('Fields', '字段数'),
      type: 'number',
      value: ({ form }) => valueFields(form.fields).length,
    },
    records.updatedColumn,
  ],
  buttons: [records.addButton(say('Add template', '新增模板'))],
  rowLinks: [{ label: records.editLink.label, to: editorPath, permission: 'edit' }, records.deleteLink],
  emptyText: say(
    'A template is a set of fields that several processes share. There are none yet.',
    '模板是可供多个流程共用的一组字段。目前还没有模板。',
  ),
});

export function TemplatesPage() {
  const page = usePage();
  const { open } = page.query;
  if (typeof open !== 'string') {
    const steps = { open: ({ params }: { params: { data: Template } }) => page.navigate(editorPath(params.data)) };
    return <TablePage config={table} steps={steps} />;
  }
  return (
    <Suspense fallback={<Loading />}>
      <TemplateEditor key={open} templateKey={open} />
    </Suspense>
  );
}
