// What admin systems call things. Each list is in order of preference, in lower case with no separators, and is also
// looked for inside a route's `meta`.
import type { ResourceType } from '../resource.ts';

const list = (text: string) => text.trim().split(/\s+/);

const USUAL = {
  id: list(
    'id menuid resourceid resid permissionid permid ruleid nodeid functionid funcid moduleid uuid guid oid 菜单id 菜单编号 编号 主键',
  ),
  parent:
    list(`parentid pid parent parentmenuid menuparentid menupid parentresourceid fparentid parentmenu parentuuid pmenuid uppermenuid fatherid fid upid superid supid
    parentcode pcode parentkey parentno parentname 父菜单id 上级菜单id 父级id 父id 上级id 上级编号 上级菜单 父级菜单 父菜单 父级 上级`),
  name: list(`name menucode resourcecode rescode code routename routername menukey menuname componentname enname key
    菜单编码 菜单标识 路由名称 编码 标识 组件名称`),
  title:
    list(`title menutitle label displayname text caption cname menulabel 菜单标题 标题 菜单名称 菜单名 名称 资源名称
    menuname resourcename resname name permissionname authname functionname modulename`),
  type: list('type menutype resourcetype restype nodetype permissiontype kind 菜单类型 类型 资源类型'),
  uri: list(`uri path routepath routerpath route router menupath url menuurl resourceurl resurl routeurl pageurl href address link
    路由地址 路由 路径 菜单路径 请求地址 链接地址 地址`),
  link: list('link framesrc iframesrc externallink linkurl outlink islink frameurl href 外链地址'),
  componentPath: list('componentpath component viewpath componenturl vuepath filepath view element 组件路径 组件'),
  icon: list('icon menuicon iconcls iconclass iconname 菜单图标 图标'),
  sort: list(`sort ordernum sortorder sortno orderno menusort menuorder sortnum sortnumber sortcode sortindex sortvalue
    displayorder listorder orderindex order sequence seq rank weight 显示顺序 显示排序 排序 顺序`),
  redirectUri: list('redirecturi redirect redirecturl redirectpath 重定向 跳转地址'),
  permission:
    list(`permission perms perm permissioncode permcode permissionkey permissionvalue authcode authmark apiperms
    webperms permissions 权限标识 权限字符 权限编码 权限`),
  roles: list('roles authority authorities role access 角色'),
  hidden: list('hidden ishidden hide ishide hideinmenu hidemenu hiddenflag 隐藏 是否隐藏'),
  disabled: list('disabled isdisabled disable disabledflag 禁用 停用 是否禁用'),
  noCache: list('nocache ignorekeepalive 不缓存'),
  fullScreen: list('fullscreen isfullscreen isfull fullpage isfullpage 全屏'),
  alwaysShow: list('alwaysshow 总是显示'),
  public: list('public'),
  deleted: list(
    'deleted isdeleted isdelete isdel delflag deleteflag deletedflag deletedat deletetime deletedtime 删除标志',
  ),
};

export type Field = keyof typeof USUAL;

/** Many tables put the same word before every column, as in `func_id`, `func_name` and `F_ParentId`. */
const PREFIXES = list(
  'menu sysmenu res resource perm permission func function auth rule node item page route module f',
);
const PREFIXED: Partial<Record<Field, string[]>> = {
  id: list('id moduleid no'),
  parent: list('parentid pid parent'),
  name: list('code encode'),
  title: list('title name fullname label text'),
  type: list('type'),
  uri: list('url uri path urladdress link action'),
  componentPath: list('component'),
  icon: list('icon'),
  sort: list('sort order sortcode seq'),
};

export const COLUMNS = Object.fromEntries(
  (Object.keys(USUAL) as Field[]).map((field) => {
    const prefixed = PREFIXES.flatMap((prefix) => PREFIXED[field]?.map((name) => prefix + name) ?? []);
    return [field, [...new Set([...USUAL[field], ...prefixed])]];
  }),
) as Record<Field, string[]>;

/** Columns that say the opposite of a flag. */
export const OPPOSITES: Partial<Record<Field, string[]>> = {
  hidden: list(
    'visible isvisible visibleflag show isshow showflag showlink showinmenu showstatus display 显示 是否显示 显示状态 可见 是否可见',
  ),
  disabled: list(
    'enabled enable isenabled isenable enabledflag available active isactive status menustatus state 启用 是否启用 状态 菜单状态',
  ),
  noCache: list('keepalive iskeepalive cache iscache cacheflag cacheable 缓存 是否缓存'),
};

export const CHILD_LISTS = list(
  'children routes childrens child childlist childmenus childnodes submenus submenu subs subitems items list nodes menus',
);
export const BUTTON_LISTS = list('buttons menubtn btns authlist auths permissionlist actions');

/** Where an API's answer or a database tool's export keeps its rows. */
export const ENVELOPES = list(
  'data result results rows records list items menus menu menulist routes routers modules resources content tree payload',
);

/** Columns that say nothing of the menu, so leaving them unread is not worth a note. */
export const BOOKKEEPING =
  /^(?:meta$|creat|updat|modif|gmt|remark|descr|version|tenant|paths$|breadcrumb$|action$|query$|is?frame$|isleaf$|level$|subcount$|schema$|备注|创建|更新)/;

/** A folder is an `MN` that shows no view of its own. `skip` is for rows that are no part of a menu, such as API calls. */
export type Kind = ResourceType | 'folder' | 'skip';

const KINDS: Record<Kind, string[]> = {
  MD: list('md module app application 模块 应用'),
  folder: list('dir directory catalog catalogue folder group menudir 目录'),
  MN: list('mn menu page route view link extlink iframe embedded tab m c d 菜单 页面 外链'),
  BT: list('bt button btn action function operation permission perm f b 按钮 功能 权限'),
  skip: list('api interface 接口'),
};

export const KIND_OF = new Map(
  Object.entries(KINDS).flatMap(([kind, words]) => words.map((word) => [word, kind as Kind])),
);

/** RuoYi's letters, which ferry and go-admin share. */
export const RUOYI_KINDS = new Map<string, Kind>([
  ['m', 'folder'],
  ['c', 'MN'],
  ['f', 'BT'],
  ['a', 'skip'],
]);

export const YES = new Set(list('true t y yes on 1 b1 0x01 是'));
export const NO = new Set(list('false f n no off 0 b0 0x00 否'));

/** Words that give a flag's value whichever way round its column is. */
export const STATES: Partial<Record<Field, { set: string[]; clear: string[] }>> = {
  hidden: { set: list('hidden hide invisible inactive 隐藏'), clear: list('visible show shown active 显示') },
  disabled: {
    set: list('disabled disable inactive stopped hidden 停用 禁用 关闭 无效'),
    clear: list('enabled enable active normal ok 正常 启用 开启 有效'),
  },
  noCache: { set: list('不缓存'), clear: list('缓存') },
};

/** Components that only frame the pages below them. */
export const FRAME_COMPONENT =
  /^(?:#|.*layouts?(?:\/(?:default|index|routerView\/parent))*|(?:.*\/)?layouts\/[\w/]+|layout\.\w+|(?:.*\/)?(?:Parent|Router?|Page|Blank)View|.*routerHolder)(?:\.vue|\.[jt]sx?)?$/i;
