import { formatTime, localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { defineTable, say, TablePage, type TableHandle, type Tag } from '@orrery/table-page/react';
import { useQuery } from '@tanstack/react-query';
import { lazy, Suspense, useRef, useState } from 'react';
import { designerPath } from '../drafts/store.ts';
import { categories, recordsQuery } from '../editing/references.ts';
import { codes } from '../generated/codes.ts';
import { addButton, keyColumn, nameField, searchFilter } from '../library/records.ts';
import { actions, type PageSteps, type ProcessRow } from './actions.ts';

const ImportDialog = lazy(() => import('../interchange/ImportDialog.tsx'));

const STATES = {
  draft: { label: say('Draft', '草稿'), tone: 'warning' },
  published: { label: say('Published', '已发布'), tone: 'success' },
  retired: { label: say('Retired', '已停用') },
} satisfies Record<ProcessRow['state'], Tag>;

const CHANGED: Tag = { label: say('Has a draft', '有草稿'), tone: 'warning' };

function tableOf(categoryName: (key?: string) => string | undefined, mayDesign: boolean) {
  return defineTable({
    title: say('Processes', '流程'),
    source: '/processes',
    rowKey: 'key',
    actions,
    filters: [
      searchFilter,
      { key: 'category', label: say('Category', '分类'), type: 'select', options: categories },
      {
        key: 'state',
        label: say('State', '状态'),
        type: 'select',
        options: Object.entries(STATES).map(([value, { label }]) => ({ value, label })),
      },
    ],
    columns: [
      {
        key: 'name',
        title: nameField.label,
        value: ({ name }) => name,
        to: mayDesign ? ({ key }) => designerPath(key) : undefined,
      },
      keyColumn,
      { key: 'category', title: say('Category', '分类'), value: ({ category }) => categoryName(category) },
      {
        key: 'state',
        title: say('State', '状态'),
        tags: ({ state, draft }) => [STATES[state], ...(draft && state !== 'draft' ? [CHANGED] : [])],
      },
      { key: 'version', title: say('Version', '版本'), type: 'number' },
      {
        key: 'changedAt',
        title: say('Changed', '修改时间'),
        phone: false,
        value: (row) => formatTime(row.draft?.updatedAt ?? row.publishedAt, { dateStyle: 'medium' }),
      },
    ],
    buttons: [
      addButton(say('Add process', '新增流程')),
      { label: say('Import', '导入'), action: 'import', permission: 'import' },
    ],
    rowLinks: [
      { label: say('Publish', '发布'), action: 'publish', permission: 'publish', when: ({ draft }) => !!draft },
      {
        label: say('Who may start', '可发起人'),
        action: 'starters',
        permission: 'publish',
        when: ({ state }) => state === 'published',
      },
      { label: say('Copy', '复制'), action: 'copy', permission: 'create' },
      { label: say('Export', '导出'), action: 'export', permission: 'export' },
      {
        label: say('Restore', '恢复'),
        action: 'restore',
        permission: 'retire',
        when: ({ state }) => state === 'retired',
      },
      {
        label: say('Retire', '停用'),
        action: 'retire',
        permission: 'retire',
        kind: 'danger',
        when: ({ state }) => state === 'published',
      },
      {
        label: say('Discard draft', '丢弃草稿'),
        action: 'discard',
        permission: 'delete',
        kind: 'danger',
        when: ({ draft }) => !!draft,
      },
    ],
    emptyText: say('There are no processes yet. Add one, or import a file.', '还没有流程。请新增流程或导入文件。'),
  });
}

export function ProcessesPage() {
  const page = usePage();
  const list = useRef<TableHandle<ProcessRow, string>>(null);
  const [importing, setImporting] = useState(false);
  const { data: known } = useQuery({ ...recordsQuery('/categories'), enabled: page.active });
  const mayDesign = page.can(codes.designDesigner);

  const steps: PageSteps = {
    open: ({ params }) => void (mayDesign && page.navigate(designerPath(params.key))),
    showImport: () => setImporting(true),
  };
  function closeImport(changed: boolean) {
    setImporting(false);
    if (changed) void list.current?.reload();
  }

  const categoryName = (key?: string) => key && localize(known?.find((one) => one.key === key)?.name ?? key);
  return (
    <>
      <TablePage ref={list} config={tableOf(categoryName, mayDesign)} steps={{ ...steps }} />
      <Suspense>{importing && <ImportDialog onClose={closeImport} />}</Suspense>
    </>
  );
}
