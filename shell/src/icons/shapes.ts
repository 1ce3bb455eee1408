const circle = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const dot = (x: number, y: number) => `M${x} ${y}h.01`;

function box(x: number, y: number, width: number, height: number, r = 2): string {
  const [across, down] = [width - 2 * r, height - 2 * r];
  const corner = (dx: number, dy: number) => `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}`;
  return `M${x + r} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`;
}

const RING = circle(12, 12, 9);
const SHEET = 'M6 3h8l5 5v13H6zM14 3v5h5';
const BOARD = 'M8 5H5v16h14V5h-3' + box(8, 3, 8, 4, 1);
const SHIELD = 'M12 3l8 3v6c0 4.5-3.5 7.5-8 9-4.5-1.5-8-4.5-8-9V6z';
const AXES = 'M4 4v16h16';

/** Strokes on a 24-unit grid, under the names that Lucide gives the same subjects. */
export const SHAPES = {
  activity: 'M3 12h4l3-8 4 16 3-8h4',
  bell: 'M4 17h16l-2-3v-4a6 6 0 0 0-12 0v4zM10 20.5h4',
  book: 'M5 19V5a2 2 0 0 1 2-2h12v18H7a2 2 0 0 1 0-4h12',
  brain: circle(6, 7, 2) + circle(6, 17, 2) + circle(18, 12, 2.5) + 'M8 7.5l7.5 3.5M8 16.5l7.5-3.5M6 9v6',
  briefcase: box(3, 7, 18, 13) + 'M9 7V4h6v3M3 13h18',
  building: box(5, 3, 14, 18, 1) + 'M9 7h1M14 7h1M9 11h1M14 11h1M10 21v-5h4v5',
  calendar: box(4, 5, 16, 16) + 'M4 10h16M8 3v4M16 3v4',
  'chart-bar': AXES + 'M9 16v-4M13 16V7M17 16v-6',
  'chart-line': AXES + 'M8 15l4-5 3 3 5-6',
  'chart-pie': RING + 'M12 3v9h9',
  check: 'M5 12.5l4.5 4.5L19 7',
  'chevron-down': 'M6 9l6 6 6-6',
  'chevron-right': 'M9 6l6 6-6 6',
  'chevrons-up-down': 'M8 9l4-4 4 4M8 15l4 4 4-4',
  'circle-check': RING + 'M8 12.5l3 3 5-6',
  'circle-plus': RING + 'M12 8v8M8 12h8',
  clipboard: BOARD,
  'clipboard-check': BOARD + 'M9 14l2 2 4-4',
  'clipboard-list': BOARD + 'M9 12h6M9 16h6',
  clock: RING + 'M12 7v5l3 2',
  code: 'M8 7l-5 5 5 5M16 7l5 5-5 5',
  compass: RING + 'M15.5 8.5l-2 5-5 2 2-5z',
  cpu: box(6, 6, 12, 12) + 'M10 10h4v4h-4zM9 3v3M15 3v3M9 18v3M15 18v3M3 9h3M3 15h3M18 9h3M18 15h3',
  database: 'M4 6c0-4 16-4 16 0s-16 4-16 0v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0',
  download: 'M12 4v11M7 11l5 5 5-5M4 20h16',
  ellipsis: circle(5, 12, 0.7) + circle(12, 12, 0.7) + circle(19, 12, 0.7),
  'external-link': 'M14 4h6v6M20 4l-9 9M18 14v6H4V6h6',
  eye: 'M2 12c5-9 15-9 20 0-5 9-15 9-20 0' + circle(12, 12, 3),
  factory: 'M3 21V4h4v8l7-4v4l7-4v13zM9 17h1M15 17h1',
  file: SHEET,
  'file-plus': SHEET + 'M12.5 12v6M9.5 15h6',
  'file-text': SHEET + 'M9.5 13h6M9.5 17h6',
  folder: 'M3 19V5h6l2 3h10v11z',
  gauge: 'M5 19a9 9 0 1 1 14 0zM12 14l4-5',
  globe: RING + 'M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18',
  history: 'M3.5 9A9 9 0 1 1 3.5 15M3 4v5h5M12 8v4l3 2',
  house: 'M4 10l8-7 8 7v11h-5v-7H9v7H4z',
  inbox: 'M3 13l3-8h12l3 8v7H3zM3 13h5l1.5 3h5l1.5-3h5',
  info: RING + 'M12 11v5' + dot(12, 8),
  key: circle(8, 16, 4) + 'M11 13l9-9M16 8l3 3',
  languages: 'M3 6h10M8 3v3M11 6c-1 4-3 7-7 9M5 9c1 2 3 4 6 5M12.5 21l4.25-10L21 21M14 18h5.5',
  layers: 'M12 3l9 5-9 5-9-5zM3 12.5l9 5 9-5M3 17l9 5 9-5',
  'layout-dashboard': box(4, 4, 6, 9, 1) + box(14, 4, 6, 4, 1) + box(4, 17, 6, 3, 1) + box(14, 12, 6, 8, 1),
  'layout-grid': box(4, 4, 6, 6, 1) + box(14, 4, 6, 6, 1) + box(4, 14, 6, 6, 1) + box(14, 14, 6, 6, 1),
  link: 'M9 15l6-6M11 6l1-1a5 5 0 0 1 7 7l-1 1M13 18l-1 1a5 5 0 0 1-7-7l1-1',
  list: 'M9 6h11M9 12h11M9 18h11' + dot(4, 6) + dot(4, 12) + dot(4, 18),
  'list-checks': 'M13 7h8M13 17h8M3 7l2 2 4-4M3 17l2 2 4-4',
  'list-tree': 'M4 5h16M13 12h7M13 19h7M6 5v14h3M6 12h3',
  lock: box(5, 11, 14, 10) + 'M8 11V7a4 4 0 0 1 8 0v4',
  'log-in': 'M14 4h6v16h-6M3 12h11M10 8l4 4-4 4',
  'log-out': 'M10 4H4v16h6M10 12h11M17 8l4 4-4 4',
  mail: box(3, 5, 18, 14) + 'M3.5 7.5L12 13l8.5-5.5',
  maximize: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  menu: 'M4 6h16M4 12h16M4 18h16',
  'message-square': 'M4 4h16v13H9l-5 4z',
  minimize: 'M9 4v5H4M20 9h-5V4M15 20v-5h5M4 15h5v5',
  monitor: box(3, 4, 18, 12) + 'M12 16v4M8 20h8',
  moon: 'M20 14.5A8.5 8.5 0 1 1 9.5 4 7.5 7.5 0 0 0 20 14.5',
  network: box(9, 3, 6, 5, 1) + box(3, 16, 6, 5, 1) + box(15, 16, 6, 5, 1) + 'M12 8v4M6 16v-4h12v4',
  package: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  'panel-left': box(3, 4, 18, 16) + 'M9 4v16',
  pencil: 'M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4',
  play: 'M7 4l13 8-13 8z',
  plus: 'M12 5v14M5 12h14',
  'refresh-cw': 'M20 9A8.5 8.5 0 0 0 4 10M20 4v5h-5M4 15a8.5 8.5 0 0 0 16-1M4 20v-5h5',
  scan: 'M4 8V4h4M16 4h4v4M20 16v4h-4M8 20H4v-4M7 12h10',
  search: circle(11, 11, 7) + 'M16 16l5 5',
  send: 'M21 3L3 10l8 3 3 8zM21 3L11 13',
  server: box(3, 4, 18, 7) + box(3, 13, 18, 7) + dot(7, 7.5) + dot(7, 16.5),
  settings:
    'M10 3h4l.7 2.7 1.5.9 2.6-.8 2 3.4-1.9 2v1.6l1.9 2-2 3.4-2.6-.8-1.5.9L14 21h-4l-.7-2.7-1.5-.9-2.6.8-2-3.4 1.9-2v-1.6l-1.9-2 2-3.4 2.6.8 1.5-.9z' +
    circle(12, 12, 2.5),
  shield: SHIELD,
  'shield-check': SHIELD + 'M9 12l2 2 4-4',
  'shopping-cart': 'M3 4h3l2 12h10l3-8H7' + circle(9, 20, 0.7) + circle(17, 20, 0.7),
  star: 'M12 3l2.8 6 6.2.8-4.6 4.4 1.2 6.3-5.6-3.1-5.6 3.1 1.2-6.3L3 9.8 9.2 9z',
  sun: circle(12, 12, 4) + 'M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.4 1.4M19 19l-1.4-1.4M5 19l1.4-1.4M19 5l-1.4 1.4',
  table: box(3, 4, 18, 16) + 'M3 10h18M3 15h18M10 4v16',
  tag: 'M3 3h8l10 10-8 8L3 11z' + dot(7.5, 7.5),
  'triangle-alert': 'M12 3.5L22 20H2zM12 10v4' + dot(12, 17),
  upload: 'M12 16V5M7 9l5-5 5 5M4 20h16',
  user: circle(12, 8, 4) + 'M4.5 21c0-8 15-8 15 0',
  users: circle(9, 8, 3.5) + 'M2.5 20c0-7 13-7 13 0M16 4.7a3.5 3.5 0 0 1 0 6.6M18.5 15c2 .8 3 2.5 3 5',
  wallet: box(3, 6, 18, 14) + 'M21 11h-5v4h5M6 6l10-3v3',
  workflow: box(3, 3, 8, 7) + box(13, 14, 8, 7) + 'M7 10v7.5h6',
  wrench: 'M20.5 7l-3.5 3-3-3 3-3.5a6 6 0 0 0-7.5 7.5L3 17.5 6.5 21l6.5-6.5A6 6 0 0 0 20.5 7',
  x: 'M6 6l12 12M18 6L6 18',
};

export type IconName = keyof typeof SHAPES;
