import { say } from '@orrery/table-page';

/** What several of ADMIN's pages say. */
export const words = {
  add: say('Add', '新增'),
  createdAt: say('Created', '创建时间'),
  delete: say('Delete', '删除'),
  edit: say('Edit', '编辑'),
  editing: (name: string) => say(`Edit ${name}`, `编辑 ${name}`),
  key: say('Key', '标识'),
  name: say('Name', '名称'),
  saved: say('Saved.', '已保存。'),
  search: say('Search', '搜索'),
};
