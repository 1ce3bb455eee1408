export const title = 'Archive, from a chunk';
