import { reactive } from 'vue';
import type { Place } from '../routes/site-map.ts';

/** Counts that apps have set, by code. */
export const badges = reactive(new Map<string, number>());

export function badgeOn(place: Place): number {
  return badges.get(place.node.code) ?? 0;
}

/** For an entry that stands for all below it: a module, or a closed folder. */
export function badgesWithin(place: Place): number {
  return place.children.reduce((sum, child) => sum + badgesWithin(child), badgeOn(place));
}
