import {
  fitsPattern,
  isOutsideLink,
  isPage,
  type AppEntry,
  type Me,
  type PortalInfo,
  type ResourceNode,
} from '@orrery/access';

/** A module, folder or page, with its address in the portal. */
export interface Place {
  /** Stays the same when the node is renamed or moved. */
  id: string;
  kind: 'folder' | 'page' | 'outside';
  node: ResourceNode;
  /** From the module down to the parent. */
  above: Place[];
  children: Place[];
  /** Absent for a module whose app is not published. */
  app: AppEntry | undefined;
  /** `/admin` */
  base: string;
  /** The route's pattern inside the app, as `/order/:id`. */
  pattern: string;
  /** The query that the node's `uri` holds. */
  query: Record<string, string>;
  /** Where a link to it leads. Absent if it needs parameters, or is a folder with nothing to open. */
  href: string | undefined;
}

export interface SiteMap {
  modules: Place[];
  places: Map<string, Place>;
}

/** Spaces and Chinese as the address bar has them, since that is what routes are matched against. */
const encode = (uri: string) => uri.replace(/[^!-~]+/g, encodeURI);

function describe(node: ResourceNode, above: Place[], app: AppEntry | undefined, module: string): Place {
  const base = encode(`/${app?.name ?? module.toLowerCase()}`);
  // A question mark also marks an optional parameter, as in `/order/:id?`.
  const [pattern = '', search] = encode(node.path ?? '').split(/\?(?=[^/]*=)/);
  const plain = pattern.replace(/\/:\w+(\([^)]*\))?[?*]/g, '');
  const own = plain.includes('/:') ? undefined : base + plain + (search ? `?${search}` : '');
  const outside = node.type === 'MN' && isOutsideLink(node.uri);
  const place: Place = {
    id: node.type === 'MD' ? module : `${module}/${node.id}`,
    kind: outside ? 'outside' : isPage(node) ? 'page' : 'folder',
    node,
    above,
    children: [],
    app,
    base,
    pattern,
    query: search ? Object.fromEntries(new URLSearchParams(search)) : {},
    href: outside ? node.uri : own,
  };
  place.children = node.children
    .filter(({ type }) => type === 'MN')
    .map((child) => describe(child, [...above, place], app, module));
  return place;
}

/** Where a folder opens: at its `redirectUri` if the user may go there, else at its first permitted child. */
function opening(folder: Place, all: Place[], passed: Place[] = []): string | undefined {
  if (folder.kind !== 'folder') return folder.kind === 'page' ? folder.href : undefined;
  if (passed.includes(folder)) return undefined;
  const onward = (place: Place) => opening(place, all, [...passed, folder]);

  const uri = encode(folder.node.redirectUri ?? '');
  const readings = uri.startsWith('/')
    ? [folder.base + uri, uri]
    : [`${folder.base}${folder.pattern}/${uri}`, `${folder.base}/${uri}`];
  for (const href of uri ? readings : []) {
    const path = href.replace(/[?#].*/, '');
    const targets = all.filter(
      ({ kind, base, pattern }) => kind !== 'outside' && path.startsWith(base) && fitsPattern(base + pattern, path),
    );
    const found = targets.some(({ kind }) => kind === 'page') ? href : targets.map(onward).find(Boolean);
    if (found) return found;
  }
  for (const child of folder.children.toSorted((a, b) => Number(!!a.node.hidden) - Number(!!b.node.hidden))) {
    const found = onward(child);
    if (found) return found;
  }
  return undefined;
}

/** Every place that a visitor can go to. Routes, menu, search and breadcrumbs all come from this, so they agree. */
export function mapSite(me: Pick<Me, 'resources' | 'apps'> | undefined, open: PortalInfo['publicPages']): SiteMap {
  const appOf = (module: string) => me?.apps.find((app) => app.module === module);
  const modules = (me?.resources ?? []).map((root) => describe(root, [], appOf(root.code), root.code));
  const all: Place[] = [];
  const gather = (place: Place): void => {
    all.push(place);
    place.children.forEach(gather);
  };
  modules.forEach(gather);
  all.push(...open.map(({ app, page }) => describe(page, [], appOf(app.module) ?? app, app.module)));
  for (const place of all) if (place.kind === 'folder') place.href = opening(place, all);

  const places = new Map<string, Place>();
  for (const place of all) if (!places.has(place.id)) places.set(place.id, place);
  return { modules, places };
}

/** Whether the menu leads to it: a hidden folder hides all below it. */
export function isListed(place: Place): boolean {
  return ![...place.above, place].some(({ node }) => node.hidden);
}
