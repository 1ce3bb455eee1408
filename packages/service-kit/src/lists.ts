import { z } from 'zod';

/** The query of a list. Extend it with the list's own filters. */
export const pageQuery = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  pageSize: z.coerce.number().int().min(1).max(200).default(20),
});

export type PageQuery = z.infer<typeof pageQuery>;

export function listOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), total: z.number() });
}

/** Query options for one page. */
export function pageRange({ page, pageSize }: PageQuery): { skip: number; limit: number } {
  return { skip: (page - 1) * pageSize, limit: pageSize };
}

/** One page of a list that is already in memory. */
export function pageOf<Item>(items: readonly Item[], query: PageQuery): { items: Item[]; total: number } {
  const { skip, limit } = pageRange(query);
  return { items: items.slice(skip, skip + limit), total: items.length };
}

/** Matches a user's text literally, in any case. */
export function containing(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\0', '\\x00'), 'i');
}
