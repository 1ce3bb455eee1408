import type { Place } from '../routes/site-map.ts';

export interface MenuEntry {
  place: Place;
  children: MenuEntry[];
}

/** The menu below a module or folder. */
export function menuOf(parent: Place): MenuEntry[] {
  return parent.children.flatMap((place): MenuEntry[] => {
    if (place.node.hidden) return [];
    const children = menuOf(place);
    // A page that needs parameters has no address to link to.
    if (place.kind !== 'folder') return place.href ? [{ place, children }] : children;
    if (children.length === 0) return [];
    return children.length === 1 && !place.node.alwaysShow ? children : [{ place, children }];
  });
}

/** The entries that open something, in menu order. */
export function linksIn(entries: MenuEntry[]): Place[] {
  return entries.flatMap(({ place, children }) => [...(place.kind === 'folder' ? [] : [place]), ...linksIn(children)]);
}
