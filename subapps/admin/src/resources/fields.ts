import { isOutsideLink, viewKey } from '@orrery/access';
import type { Field, Option, Text, Values } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { optionsOf } from '../records/directory.ts';
import { flatten, KINDS, loadRows, splitKey, type Kind, type NodeRow } from './rows.ts';

const ICONS = `activity bell book brain briefcase building calendar chart-bar chart-line chart-pie circle-check
  clipboard-list clock code compass cpu database file file-text gauge globe history house info key layout-dashboard
  layout-grid list-checks list-tree mail message-square monitor network package pencil play send settings shield
  shopping-cart triangle-alert user users wallet workflow wrench`.split(/\s+/);

const is =
  (...kinds: Kind[]) =>
  (values: Values) =>
    kinds.includes(values.kind as Kind);

function flag(key: string, label: Text, help: Text, when?: Field['when']): Field {
  return { key, label, help, when, type: 'switch', half: true };
}

const FLAG_FIELDS = [
  flag(
    'hidden',
    say('Hidden', '隐藏'),
    say('Opens, but has no menu entry.', '可以访问，但不显示在菜单中。'),
    is('folder', 'page', 'link'),
  ),
  flag('disabled', say('Disabled', '停用'), say('Gone for everyone, with all below it.', '连同下级对所有人不可用。')),
  flag(
    'alwaysShow',
    say('Always show', '总是显示'),
    say('Stays a folder with just one page.', '只有一个页面时仍显示目录。'),
    is('folder'),
  ),
  flag(
    'noCache',
    say('Start afresh', '不缓存'),
    say('Forgets its state between visits.', '每次打开都重新加载。'),
    is('page'),
  ),
  flag('fullScreen', say('Full screen', '全屏'), say('Shows without the frame.', '不显示门户框架。'), is('page')),
];

function trail(row: NodeRow): string {
  return (row.parent ? `${trail(row.parent)} / ` : '') + localize(row.node.title);
}

/** A node stays in its module, and cannot move below itself. */
function parentOptions(roots: NodeRow[], edited?: NodeRow): Option[] {
  const barred = new Set(flatten(edited ? [edited] : []).map(({ key }) => key));
  return flatten(roots.filter(({ module }) => !edited || module.module === edited.module.module))
    .filter(
      ({ key, kind }) => kind !== 'button' && (kind !== 'link' || key === edited?.parent?.key) && !barred.has(key),
    )
    .map((row) => ({ value: row.key, label: trail(row) }));
}

function viewField(roots: NodeRow[], edited?: NodeRow): Field {
  const modules = roots
    .map(({ module }) => module)
    .filter(({ module }) => module === (edited?.module.module ?? module));
  const views = new Set(modules.flatMap((module) => module.views).filter((view) => view.startsWith('views/')));
  return {
    key: 'componentPath',
    label: say('View', '视图'),
    type: 'select',
    half: true,
    allowOther: true,
    required: !edited || !!edited.node.componentPath,
    options: [...views].sort().map((view) => ({ value: view, label: view })),
    when: is('page'),
    check(view, { parentId }) {
      const own = modules.find(({ module }) => module === splitKey(String(parentId)).module);
      const known =
        view === edited?.node.componentPath || !own?.views.length || own.views.includes(viewKey(String(view)));
      return known ? undefined : say(`${own.module} has no such view.`, `${own.module} 中没有此视图。`);
    },
  };
}

/** The form for a new node, or for `edited`. What a release declares is shown, but cannot be changed. */
export async function nodeFields(edited?: NodeRow): Promise<Field[]> {
  const [roots, roles] = await Promise.all([loadRows(), optionsOf('roles')]);
  const locked = !!edited && (edited.node.declared || edited.kind === 'app');
  const own = (field: Field): Field =>
    locked ? { ...field, disabled: true, required: false, help: undefined } : field;
  const inModule = is('folder', 'page', 'link', 'button');
  return [
    {
      key: 'kind',
      label: say('Type', '类型'),
      type: 'radio',
      options: (['folder', 'page', 'link', 'button'] as const).map((value) => ({ value, label: KINDS[value] })),
      when: () => !edited,
    },
    {
      key: 'parentId',
      label: say('Parent', '上级'),
      type: 'select',
      required: true,
      options: parentOptions(roots, edited),
      disabled: locked && edited.kind === 'button',
      when: inModule,
    },
    { key: 'title', label: say('Title', '标题'), required: true, half: true, maxLength: 200 },
    { key: 'chineseTitle', label: say('Chinese title', '中文标题'), half: true, maxLength: 200 },
    own({
      key: 'name',
      label: say('Name', '名称'),
      required: true,
      half: true,
      maxLength: 100,
      help: say('The last part of its code.', '权限编码的最后一段。'),
      pattern: /^[^\s:*]+$/,
      patternMessage: say('Use no space, ":" or "*".', '不能包含空格、“:”或“*”。'),
    }),
    {
      key: 'icon',
      label: say('Icon', '图标'),
      type: 'select',
      half: true,
      allowOther: true,
      options: ICONS.map((icon) => ({ value: icon, label: icon })),
      when: is('app', 'folder', 'page', 'link'),
    },
    own(viewField(roots, edited)),
    own({
      key: 'uri',
      label: say('Address', '地址'),
      half: true,
      help: say('Below its parent. By default, its name.', '相对于上级，默认为名称。'),
      when: is('folder', 'page'),
    }),
    own({
      key: 'uri',
      label: say('Address', '地址'),
      required: true,
      placeholder: 'https://',
      check: (uri) =>
        isOutsideLink(String(uri))
          ? undefined
          : say('Start with https:// or http://.', '请以 https:// 或 http:// 开头。'),
      when: is('link'),
    }),
    {
      key: 'redirectUri',
      label: say('Opens at', '重定向地址'),
      half: true,
      help: say('By default, its first page.', '默认为第一个页面。'),
      when: is('folder'),
    },
    own({ key: 'permission', label: say('Second code', '权限别名'), half: true, when: inModule }),
    own({
      key: 'roles',
      label: say('Always granted to', '固定授予'),
      type: 'select',
      multiple: true,
      half: true,
      options: [{ value: '*', label: say('Everyone signed in', '所有已登录用户') }, ...roles],
      when: inModule,
    }),
    ...FLAG_FIELDS,
  ];
}
