/** Whether a path fits a pattern such as `/work-orders/order/:id`. */
export function fitsPattern(pattern: string, path: string): boolean {
  const wanted = path.split('/');
  const parts = pattern.split('/');
  return parts.length === wanted.length && parts.every((part, at) => part === wanted[at] || part.startsWith(':'));
}
