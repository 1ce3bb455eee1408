import { invalid, say } from '@orrery/service-kit';
import { refuseIfUsed } from '../records/in-use.ts';
import type { Change, NewRecord, Patch } from '../records/store.ts';
import { users } from '../users/model.ts';
import { departments, withDescendants, type Department } from './model.ts';

const belowItself = () => invalid('parent', say('A department cannot be below itself.', '部门不能位于自身之下。'));

async function checkReferences(key: string, fields: Patch<Department>): Promise<void> {
  for (const field of ['leader', 'hrbp'] as const) {
    const username = fields[field];
    if (username !== undefined && !(await users.find(username))) {
      throw invalid(field, say(`There is no user "${username}".`, `用户“${username}”不存在。`));
    }
  }
  const { parent } = fields;
  if (parent === undefined) return;
  const all = await departments.all();
  if (!all.some(({ _id }) => _id === parent)) {
    throw invalid('parent', say(`There is no department "${parent}".`, `部门“${parent}”不存在。`));
  }
  if (withDescendants(key, all).includes(parent)) throw belowItself();
}

export async function createDepartment(actor: string, fields: NewRecord<Department>): Promise<Department> {
  await checkReferences('', fields);
  return departments.insert(actor, fields);
}

export async function editDepartment(key: string, change: Change, patch: Patch<Department>): Promise<Department> {
  let earlierParent: string | undefined;
  const edited = await departments.change(key, change, async ({ parent }) => {
    earlierParent = parent;
    await checkReferences(key, patch);
    return patch;
  });
  // Two moves that are each sound can close a ring between them. Whichever sees the ring afterwards steps back.
  if (patch.parent !== undefined && withDescendants(key, await departments.all()).includes(patch.parent)) {
    await departments.change(key, { actor: change.actor, action: 'edit' }, () => ({ parent: earlierParent }));
    throw belowItself();
  }
  return edited;
}

export async function deleteDepartment(actor: string, key: string): Promise<void> {
  await departments.change(key, { actor, action: 'delete' }, async () => {
    refuseIfUsed(key, [
      {
        en: 'the departments',
        chinese: '部门',
        keys: await departments.model.distinct('_id', { parent: key, deleted: false }),
      },
      {
        en: 'the users',
        chinese: '用户',
        keys: await users.model.distinct('_id', { department: key, deleted: false }),
      },
    ]);
    return { deleted: true };
  });
}
