import * as z from 'zod';

/** A larger `limit` is lowered to this; `next` then says where to go on. */
export const MAX_PAGE_SIZE = 10_000;

export const wholeNumber = z.coerce.number().int().min(0);

export interface Page<Item, Cursor> {
  items: Item[];
  /** Where the next page starts, or null after the last. */
  next: Cursor | null;
}
