import { walk, type Me } from '@orrery/access';
import { filesFor } from '../apps/files.ts';
import { fitsPattern } from '../routes/patterns.ts';

/** The files of the page at an address, as far as can be told without the router. */
export function filesAt({ apps, resources }: Pick<Me, 'apps' | 'resources'>, pathname: string): string[] {
  const app = apps.find(({ name }) => name === pathname.split('/')[1]);
  const module = resources.find(({ code }) => code === app?.module);
  if (!app || !module) return [];
  const page = [...walk(module)].find(({ node }) => node.path && fitsPattern(`/${app.name}${node.path}`, pathname));
  return page ? filesFor(app, page.node.componentPath).map((file) => app.base + file) : [];
}
