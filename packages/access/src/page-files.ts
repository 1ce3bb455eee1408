import { findView, type AppEntry, type Me } from './portal.ts';
import { walk } from './resource.ts';

/** Whether a path fits a pattern such as `/work-orders/order/:id`. */
export function fitsPattern(pattern: string, path: string): boolean {
  const wanted = path.split('/');
  const parts = pattern.split('/');
  return parts.length === wanted.length && parts.every((part, at) => part === wanted[at] || part.startsWith(':'));
}

/** The files that a view needs, inside its release. */
export function filesFor(app: AppEntry, componentPath: string | undefined): string[] {
  return [...app.files, ...(findView(app.views, componentPath) ?? [])];
}

/** The addresses of the files that the page at `pathname` needs, as far as can be told without the router. */
export function filesAt({ apps, resources }: Pick<Me, 'apps' | 'resources'>, pathname: string): string[] {
  const app = apps.find(({ name }) => name === pathname.split('/')[1]);
  const module = resources.find(({ code }) => code === app?.module);
  if (!app || !module) return [];
  const page = [...walk(module)].find(({ node }) => node.path && fitsPattern(`/${app.name}${node.path}`, pathname));
  return page ? filesFor(app, page.node.componentPath).map((file) => app.base + file) : [];
}
