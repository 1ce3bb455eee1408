import type { Field } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { loadRows } from '../resources/rows.ts';
import GrantTree from './GrantTree.vue';

export const grantsLabel = {
  label: say('Pages and buttons', '页面和按钮'),
  help: say(
    'A button brings its page. A page brings none of its buttons. “All” also covers what is added later.',
    '授予按钮会同时授予其页面；授予页面不包含其按钮。“全部”也包含以后新增的资源。',
  ),
};

export async function grantsField(): Promise<Field> {
  return { key: 'grants', ...grantsLabel, type: 'custom', component: GrantTree, props: { roots: await loadRows() } };
}
