import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { create } from 'tar';

/** Packs what `fill` puts in a folder as npm would. `fill` gives the package's manifest. */
export async function writeTarball(file: string, fill: (folder: string) => Promise<object>): Promise<void> {
  const folder = await mkdtemp(path.join(tmpdir(), 'orrery-pack-'));
  try {
    const manifest = await fill(folder);
    await writeFile(path.join(folder, 'package.json'), JSON.stringify(manifest, undefined, 2));
    await create({ file, cwd: folder, prefix: 'package', gzip: true, portable: true, noMtime: true }, ['.']);
  } finally {
    await rm(folder, { recursive: true });
  }
}
