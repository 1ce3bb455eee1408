import type { Method, RunContext, Text } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { words } from './words.ts';

export const reload = { actionKey: 'initTable' } as const;

/** Stores a form's values as a new record. */
export function create(url: string) {
  return { actionKey: 'simpleReq', url, from: 'showFormModal', successMessage: words.saved } as const;
}

/** Stores a form's values with the revision that the user saw, so that it cannot undo someone else's change. */
export function update<Row extends { revision: number }>(method: Method, url: (row: Row) => string) {
  return {
    actionKey: 'simpleReq',
    method,
    url: ({ row }: RunContext<Row>) => url(row),
    data: ({ row }: RunContext<Row>) => ({ revision: row.revision }),
    from: 'showFormModal',
    successMessage: words.saved,
  } as const;
}

/** The whole action that deletes a record. */
export function deletion<Row>(describe: (row: Row) => { name: string; url: string; consequence: Text }) {
  return [
    {
      actionKey: 'showConfirmModal',
      title: ({ row }: RunContext<Row>) => say(`Delete ${describe(row).name}?`, `删除 ${describe(row).name}？`),
      message: ({ row }: RunContext<Row>) => describe(row).consequence,
      confirmText: words.delete,
      danger: true,
    },
    {
      actionKey: 'simpleReq',
      method: 'DELETE',
      url: ({ row }: RunContext<Row>) => describe(row).url,
      successMessage: say('Deleted.', '已删除。'),
    },
    reload,
  ] as const;
}

export const addButton = (label: Text) => ({ label, action: 'add', permission: 'create', kind: 'primary' }) as const;
export const addBelowLink = { label: say('Add below', '新增下级'), action: 'add', permission: 'create' } as const;
export const editLink = { label: words.edit, action: 'edit', permission: 'edit' } as const;
export const deleteLink = { label: words.delete, action: 'remove', permission: 'delete', kind: 'danger' } as const;
