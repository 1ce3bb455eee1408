import { actionsFor, type StepContext, type Values } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { api, path } from '../api.ts';
import { fileImport } from '../files/import-action.ts';
import { deletion, reload } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { nodeFields } from './fields.ts';
import { flatten, type NodeRow } from './rows.ts';
import { additionOf, changeOf, valuesOf } from './values.ts';

const WIDTH = 640;

const urlOf = ({ module, node }: NodeRow) => path`/resources/${module.module}/nodes/${node.id}`;

/** Gives `row` the place of the sibling in `rows`. */
async function takePlace({ row, rows: [other = row], signal }: StepContext<NodeRow>): Promise<void> {
  const { siblings, parent, module } = row;
  const order = siblings.filter((sibling) => sibling !== row).toSpliced(siblings.indexOf(other), 0, row);
  if (parent) {
    // The service keeps the order of those that are not named.
    const named = order.slice(0, Math.max(siblings.indexOf(row), siblings.indexOf(other)) + 1);
    const body = { parentId: parent.node.id, ids: named.map(({ node }) => node.id), revision: module.revision };
    await api.put('/api/admin/resources/{module}/order', { params: { path: { module: module.module } }, body, signal });
    return;
  }
  for (const [sort, app] of order.entries()) {
    const params = { path: { module: app.module.module, id: app.node.id } };
    if (app.node.sort !== sort)
      await api.patch('/api/admin/resources/{module}/nodes/{id}', { params, body: { sort }, signal });
  }
}

export const actions = actionsFor<
  NodeRow,
  { reveal(context: StepContext<NodeRow, { parent: string }>): void }
>().define({
  add: [
    {
      actionKey: 'showFormModal',
      title: say('Add resource', '新增资源'),
      width: WIDTH,
      fields: () => nodeFields(),
      data: ({ row }: { row?: NodeRow }) => ({ kind: row?.kind === 'page' ? 'button' : 'page', parentId: row?.key }),
    },
    {
      alias: 'request',
      from: 'showFormModal',
      customFn({ params }) {
        const { module, node } = additionOf(params.data as Values);
        return { url: path`/resources/${module}/nodes`, data: node };
      },
    },
    { actionKey: 'simpleReq', from: 'request', successMessage: words.saved },
    reload,
    {
      actionKey: 'reveal',
      parent: ({ results }) => (results.showFormModal as { data: { parentId: string } }).data.parentId,
    },
  ],
  edit: [
    {
      actionKey: 'showFormModal',
      title: ({ row }) => words.editing(localize(row.node.title)),
      description: ({ row }) =>
        row.node.declared
          ? say(
              "Greyed fields belong to the app's release. Your changes outlast new releases.",
              '灰色字段由应用的发布版本决定。你的修改在发布新版本后仍会保留。',
            )
          : undefined,
      width: WIDTH,
      fields: ({ row }) => nodeFields(row),
      data: ({ row }) => valuesOf(row),
    },
    {
      alias: 'change',
      from: 'showFormModal',
      customFn: ({ row, params }) => ({
        data: { ...changeOf(row, params.data as Values), revision: row.module.revision },
      }),
    },
    {
      actionKey: 'simpleReq',
      method: 'PATCH',
      url: ({ row }) => urlOf(row),
      from: 'change',
      successMessage: words.saved,
    },
    reload,
  ],
  import: fileImport({
    title: say('Import menus', '导入菜单'),
    description: say(
      "Orrery's own export, or another admin system's menu table or routes. Grants are kept.",
      'Orrery 导出的菜单，或其他后台系统的菜单表、路由文件。已有授权会保留。',
    ),
    url: '/resources/import/file',
    accept: '.json,.jsonc,.csv,.xlsx,.js,.ts,.txt',
    fields: [
      {
        key: 'module',
        label: say('Module', '模块'),
        help: say('For a file that names none.', '文件未指明模块时填写。'),
        half: true,
        maxLength: 100,
      },
    ],
    preview: () => import('./ImportPreview.vue'),
  }),
  move: [{ customFn: takePlace }, reload],
  remove: deletion((row: NodeRow) => {
    const below = flatten(row.children).filter(({ node }) => !node.declared).length;
    return {
      name: localize(row.node.title),
      url: urlOf(row),
      consequence:
        below > 0
          ? say(
              `The resources below it go too: ${below} in all. This cannot be undone.`,
              `其下的 ${below} 个资源将一并删除，且无法撤销。`,
            )
          : say('It goes for everyone at once. This cannot be undone.', '将立即对所有人生效，且无法撤销。'),
    };
  }),
});
