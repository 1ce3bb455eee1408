import type { Tag } from '@orrery/table-page';

/** The first few of many tags, and a count of the rest. */
export function firstTags(tags: Tag[], most: number): Tag[] {
  return tags.length > most ? [...tags.slice(0, most), { label: `+${tags.length - most}` }] : tags;
}
