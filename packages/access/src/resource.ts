/** `MD` is a module (an app), `MN` a folder or page, `BT` a button. */
export type ResourceType = 'MD' | 'MN' | 'BT';

export const LANGUAGES = ['en', 'zh-CN'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Text, or text by language. */
export type Title = string | Record<string, string>;

export const FLAGS = ['hidden', 'disabled', 'noCache', 'fullScreen', 'alwaysShow', 'public'] as const;
export type Flag = (typeof FLAGS)[number];

export interface ResourceFields extends Partial<Record<Flag, boolean>> {
  id: string;
  name: string;
  title: Title;
  type: ResourceType;
  uri?: string;
  componentPath?: string;
  icon?: string;
  sort?: number;
  redirectUri?: string;
  roles?: string[];
  permission?: string;
}

/** A node as a resource file holds it. */
export interface Resource extends ResourceFields {
  children?: Resource[];
}

/** A node in its place in a module's tree. */
export interface ResourceNode extends ResourceFields {
  /** The module and names joined by `:`. A declared node keeps the code that its release gave it. */
  code: string;
  /** `permission`, qualified with the module. */
  secondCode?: string;
  /** The address inside the app, as `/system/principal` or `/order/:id`. Absent for buttons and outside links. */
  path?: string;
  /** True if a release declares the node, false if an administrator or an import added it. */
  declared: boolean;
  children: ResourceNode[];
}

const FRAME_VIEWS = new Set(['Layout', 'modules/Layout']);

export function isOutsideLink(uri: string | undefined): boolean {
  return uri !== undefined && /^https?:\/\//i.test(uri);
}

export function hasView(node: Pick<ResourceFields, 'componentPath'>): boolean {
  return !!node.componentPath && !FRAME_VIEWS.has(node.componentPath);
}

/** A page opens something. Any other `MN` is a folder. */
export function isPage(node: Resource): boolean {
  if (node.type !== 'MN') return false;
  if (hasView(node) || isOutsideLink(node.uri)) return true;
  return !node.componentPath && !!node.uri && !node.children?.some((child) => child.type === 'MN');
}

export function titleIn(title: Title, language: string): string {
  if (typeof title === 'string') return title;
  const base = language.split('-')[0] ?? language;
  const related = Object.keys(title).find((key) => key.split('-')[0] === base);
  return title[language] ?? title[related ?? 'en'] ?? Object.values(title)[0] ?? '';
}

/** Visits a node and everything below it, parents first. `ancestors` runs from the root to the parent. */
export function* walk<Node extends { children?: Node[] }>(
  node: Node,
  ancestors: Node[] = [],
): Generator<{ node: Node; ancestors: Node[] }> {
  yield { node, ancestors };
  const path = [...ancestors, node];
  for (const child of node.children ?? []) yield* walk(child, path);
}
