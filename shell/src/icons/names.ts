import { SHAPES, type IconName } from './shapes.ts';

/** What Lucide's relatives, RuoYi and Element call the same subjects. */
const ALIASES: Partial<Record<IconName, string>> = {
  activity: 'online heart-pulse',
  bell: 'notice notification bell-ring siren alarm',
  book: 'dict education book-open library reading notebook',
  brain: 'brain-circuit',
  briefcase: 'post suitcase',
  building: 'office-building building-2 company',
  calendar: 'date date-range',
  'chart-bar': 'chart bar-chart chart-column histogram data-analysis',
  'chart-line': 'line-chart trend-charts data-line trending-up',
  'chart-pie': 'pie-chart',
  'circle-check': 'check-circle checkbox finished square-check',
  'clipboard-list': 'order tickets',
  clock: 'time job timer time-range',
  code: 'swagger bug terminal',
  compass: 'guide',
  database: 'redis druid coin',
  file: 'files',
  'file-text': 'document documentation form log excel pdf scroll-text',
  gauge: 'odometer',
  globe: 'international',
  house: 'home',
  info: 'question help',
  key: 'password key-round',
  languages: 'language',
  'layout-dashboard': 'dashboard data-board',
  'layout-grid': 'component example grid apps app-window blocks',
  'list-checks': 'list-todo',
  'list-tree': 'tree-table nested cascader',
  'log-in': 'logininfor',
  mail: 'email',
  maximize: 'fullscreen full-screen',
  'message-square': 'message chat-dot-round wechat',
  monitor: 'platform tv',
  network: 'tree dept share',
  package: 'box boxes goods zip archive',
  pencil: 'edit edit-pen square-pen',
  play: 'circle-play video-play',
  send: 'promotion',
  settings: 'system setting cog operation sliders-horizontal',
  'shopping-cart': 'shopping',
  'triangle-alert': 'warning alert-triangle',
  user: 'people avatar custom',
  users: 'peoples',
  wallet: 'money',
  workflow: 'git-branch git-fork connection',
  wrench: 'tool tools build',
};

const NAMES = new Map<string, string>([
  ...Object.entries(ALIASES).flatMap(([name, aliases]) => aliases.split(' ').map((alias) => [alias, name] as const)),
  ...Object.keys(SHAPES).map((name) => [name, name] as const),
]);

/** Reads `el-icon-s-tools`, `lucide:house` and `UserFilled` alike. A variant such as `user-cog` gets its family's icon. */
export function iconNamed(given: string | undefined): IconName | undefined {
  const words = (given ?? '')
    .replace(/^(.*:|el-icon-(s-)?|icon-)/, '')
    .replace(/(?<=[a-z])[A-Z]/g, '-$&')
    .toLowerCase()
    .split('-');
  for (; words.length > 0; words.pop()) {
    const name = NAMES.get(words.join('-'));
    if (name) return name as IconName;
  }
  return undefined;
}
