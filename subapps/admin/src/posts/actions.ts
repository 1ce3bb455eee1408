import { actionsFor } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { path, type Schemas } from '../api.ts';
import { fixedKeyField, keyField, nameField } from '../records/fields.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';

type Post = Schemas['Post'];

export const addPost = say('Add post', '新增岗位');
const urlOf = ({ key }: Post) => path`/posts/${key}`;

export const actions = actionsFor<Post>().define({
  add: [{ actionKey: 'showFormModal', title: addPost, fields: [nameField, keyField] }, create('/posts'), reload],
  edit: [
    {
      actionKey: 'showFormModal',
      title: ({ row }) => words.editing(row.name),
      fields: [nameField, fixedKeyField],
      data: ({ row }) => row,
    },
    update('PATCH', urlOf),
    reload,
  ],
  remove: deletion((post: Post) => ({
    name: post.name,
    url: urlOf(post),
    consequence: say(`No post can have the key ${post.key} again.`, `标识 ${post.key} 不能再次使用。`),
  })),
});
