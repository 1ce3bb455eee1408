const ADDRESS = /url$/i;

/** Fields that a document marks as an address, and that `confine` would not take for one. */
export function unconfinedIn(schema, name = '') {
  if (typeof schema !== 'object' || schema === null) return [];
  if (schema.format === 'uri' && !ADDRESS.test(name)) return [name];
  return Object.entries(schema).flatMap(([key, inner]) =>
    key === 'properties'
      ? Object.entries(inner).flatMap(([field, one]) => unconfinedIn(one, field))
      : unconfinedIn(inner, name),
  );
}

/**
 * The services connect to the addresses that they are given. So whatever was generated for one becomes a path on the
 * test's own server. It is the last step before a request is sent.
 */
export function confine(value, origin, isAddress = false) {
  if (typeof value === 'string')
    return !isAddress || value === origin || value.startsWith(`${origin}/`) ? value : `${origin}/${value}`;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((inner) => confine(inner, origin, isAddress));
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, confine(inner, origin, isAddress || ADDRESS.test(key))]),
  );
}
