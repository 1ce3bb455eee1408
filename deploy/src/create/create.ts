import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { appNameSchema } from '@orrery/access/schema';
import { BUNDLED_APPS } from '@orrery/routes';
import manifest from '../../package.json' with { type: 'json' };
import { installation } from '../installation.ts';
import { KIT_FOLDER, LOCK_FILE, TEMPLATES_FOLDER, type Template } from './kit.ts';
import { packageFile } from './package-file.ts';
import { writeTarball } from './tarball.ts';

function checkName(name: string): void {
  const taken = BUNDLED_APPS.some((app) => app === name) ? 'An app of that name ships with the portal.' : undefined;
  const fault = taken ?? appNameSchema.safeParse(name).error?.issues[0]?.message;
  if (fault) throw new Error(`"${name}" cannot be an app's name. ${fault}`);
}

/** A repository that was just made counts as empty. */
async function checkEmpty(folder: string): Promise<void> {
  const present = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error.code === 'ENOTDIR' ? new Error(`${folder} is not a folder.`) : error;
  });
  if (present.some((file) => file !== '.git')) throw new Error(`${folder} is not empty. Choose another with --dir.`);
}

async function copyTemplate(part: string, folder: string, name: string): Promise<void> {
  const source = path.join(TEMPLATES_FOLDER, part);
  const title = name
    .replace(/-+/g, ' ')
    .trim()
    .replace(/^./, (first) => first.toUpperCase());
  for (const entry of await readdir(source, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const file = path.join(entry.parentPath, entry.name);
    // npm leaves a .gitignore out of a package.
    const target = path.join(folder, path.relative(source, file).replace(/^gitignore$/, '.gitignore'));
    const text = (await readFile(file, 'utf8'))
      .replaceAll('APP_NAME', name)
      .replaceAll('APP_MODULE', name.toUpperCase())
      .replaceAll('APP_TITLE', title);
    await mkdir(path.dirname(target), { recursive: true });
    await writeFile(target, text);
  }
}

/** The shell goes along so that the app can run alone in the real frame. */
async function copyPackages(vendor: string, shell: string): Promise<void> {
  await cp(KIT_FOLDER, vendor, { recursive: true, filter: (file) => file === KIT_FOLDER || file.endsWith('.tgz') });
  await writeTarball(path.join(vendor, 'shell.tgz'), async (folder) => {
    await cp(shell, path.join(folder, 'dist'), { recursive: true, filter: (file) => !/\.(br|gz)$/.test(file) });
    return { name: '@orrery/shell', version: manifest.version, private: true, license: 'MIT' };
  });
}

export async function createApp(name: string, { template, dir = name }: { template: Template; dir?: string }) {
  checkName(name);
  await checkEmpty(dir);
  const shell = installation.shell();
  const packageJson = await packageFile(name, template);

  for (const part of ['shared', template]) await copyTemplate(part, dir, name);
  await copyPackages(path.join(dir, 'vendor'), shell);
  await writeFile(path.join(dir, 'package.json'), packageJson);
  await cp(LOCK_FILE, path.join(dir, 'package-lock.json'));

  const quoted = /^[\w./-]+$/.test(dir) ? dir : `'${dir.replaceAll("'", "'\\''")}'`;
  console.log(`Created ${name} in ${path.resolve(dir)}. Next:\n\n  cd ${quoted}\n  npm install\n  npm run dev\n`);
  console.log('Its README.md says how to publish it.');
}
