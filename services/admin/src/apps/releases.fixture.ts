import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';

export const button = (name) => ({ id: name, name, title: name, type: 'BT' });

export function page(name, children = [], more = {}) {
  return { id: name, name, title: name, type: 'MN', uri: name, componentPath: `views/${name}`, children, ...more };
}

/** Written header by header, since tar itself would not pack most of what a portal must refuse. */
export function archive(entries) {
  const blocks = entries.flatMap(({ content = '', ...fields }) => {
    const body = Buffer.from(content);
    const header = Buffer.alloc(512);
    new Header({ type: 'File', mode: 0o644, size: body.length, ...fields }).encode(header);
    return [header, body, Buffer.alloc((512 - (body.length % 512)) % 512)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]), { level: 1 });
}

export const scriptOf = (version) => `export default ${JSON.stringify(version)};\n`.repeat(40);

/** Registers an app under a name of its own, and acts as its team. */
export async function newTeam(admin, registration = {}) {
  const name = registration.name ?? `stock-${randomBytes(3).toString('hex')}`;
  const module = name.toUpperCase();
  const path = `/api/admin/apps/${name}`;
  const { deployToken, serviceToken } = await admin.post('/api/admin/apps', { name, ...registration });
  const deploy = admin.as(deployToken);

  function release(version, { children = [page('item', [button('create')])], manifest, resources, more = [] } = {}) {
    const about = { format: 1, name, version, contract: 1, entry: 'entry.js', files: [], views: {}, ...manifest };
    const tree = { id: 'root', name: module, title: 'Stock', type: 'MD', children, ...resources };
    return archive([
      { path: 'release.json', content: JSON.stringify(about) },
      { path: 'resources.json', content: JSON.stringify(tree) },
      { path: 'entry.js', content: scriptOf(version) },
      ...more,
    ]);
  }

  const upload = (bytes, query = '') =>
    deploy.send('POST', `${path}/releases?${query}`, bytes, { 'content-type': 'application/gzip' });

  return {
    name,
    module,
    path,
    deploy,
    serviceToken,
    release,
    upload,
    async publish(version, { query, ...content } = {}) {
      const { status, body } = await upload(release(version, content), query);
      if (status !== 201) throw new Error(JSON.stringify(body));
      return body;
    },
    state: () => admin.get(path),
    entryFor: async (user) => (await user.get('/api/admin/me')).apps.find((app) => app.name === name),
    report: (user, version) =>
      user.send('POST', `${path}/load-errors`, { version, page: 'item', message: 'It broke.' }),
  };
}
