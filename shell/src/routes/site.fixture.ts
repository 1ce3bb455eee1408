import { buildTree } from '@orrery/access';
import { mapSite } from './site-map.ts';

export const page = (name, fields = {}) => ({
  id: name,
  name,
  title: name,
  type: 'MN',
  componentPath: 'views/x',
  ...fields,
});
export const folder = (name, children, fields = {}) => ({
  id: name,
  name,
  title: name,
  type: 'MN',
  children,
  ...fields,
});

/** The site of a user who holds all of one module, `SHOP`, whose app is `store`. */
export function siteOf(children, apps = [{ name: 'store', module: 'SHOP' }]) {
  const tree = buildTree('SHOP', { id: 'shop', name: 'SHOP', title: 'Shop', type: 'MD', children });
  const site = mapSite({ resources: [tree], apps }, []);
  return { ...site, module: site.modules[0], at: (id) => site.places.get(`SHOP/${id}`) };
}
