import path from 'node:path';
import { viewKey, type ReleaseManifest } from '@orrery/access';
import type { Rolldown } from 'vite';

type Chunk = Rolldown.OutputChunk;

/** A chunk, all that it imports statically, and their style sheets. */
function filesOf(chunk: Chunk, bundle: Rolldown.OutputBundle, seen = new Set<string>()): Set<string> {
  if (seen.has(chunk.fileName)) return seen;
  seen.add(chunk.fileName);
  for (const name of chunk.imports) {
    const imported = bundle[name];
    if (imported?.type === 'chunk') filesOf(imported, bundle, seen);
  }
  for (const sheet of chunk.viteMetadata?.importedCss ?? []) seen.add(sheet);
  return seen;
}

/** Says which files the entry and each view need, so that the shell can fetch them together instead of in a chain. */
export function describeBundle(
  bundle: Rolldown.OutputBundle,
  sourceFolder: string,
): Pick<ReleaseManifest, 'entry' | 'files' | 'views' | 'background'> {
  const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
  const entryNamed = (name: string) => chunks.find((chunk) => chunk.isEntry && chunk.name === name);
  const entry = entryNamed('entry');
  if (!entry?.exports.includes('default')) {
    throw new Error(
      "The app's entry must have the result of defineVueApp() or defineReactApp() as its default export.",
    );
  }

  const files = filesOf(entry, bundle);
  const views: ReleaseManifest['views'] = {};
  for (const chunk of chunks) {
    if (!chunk.isDynamicEntry || !chunk.facadeModuleId) continue;
    const file = path.relative(sourceFolder, chunk.facadeModuleId).replaceAll(path.sep, '/');
    if (!file.startsWith('../')) views[viewKey(file)] = [...filesOf(chunk, bundle)].filter((name) => !files.has(name));
  }
  return { entry: entry.fileName, files: [...files], views, background: entryNamed('background')?.fileName };
}
