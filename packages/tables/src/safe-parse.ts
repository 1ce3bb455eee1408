interface Schema<Result, Options> {
  safeParse(value: unknown, options?: Options): Result;
}

const COMPARABLE = { [Symbol.toPrimitive]: () => '[object Object]' };

/** The same data, in objects that can be compared with a number whatever keys they have. */
function comparable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(comparable);
  const entries = Object.entries(value).map(([key, inner]) => [key, comparable(inner)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), COMPARABLE);
}

/**
 * A zod schema's `safeParse`, for data from outside. Where a text or a list may stand, zod also measures an object, and
 * throws if that has a `length` which cannot be made a number.
 */
export function safeParse<Result, Options>(schema: Schema<Result, Options>, value: unknown, options?: Options): Result {
  try {
    return schema.safeParse(value, options);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return schema.safeParse(comparable(value), options);
  }
}
