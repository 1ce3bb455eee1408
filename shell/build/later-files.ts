import type { Plugin } from 'vite';

/** Lists the files of src/start/later-parts.ts, which the gateway names in the page of someone who is signed in. */
export function laterFiles(): Plugin {
  return {
    name: 'orrery:later-files',
    apply: 'build',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const entries = chunks.filter(({ isEntry }) => isEntry).map(({ fileName }) => fileName);
      function filesOf(source: string): string[] {
        const chunk = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.endsWith(source)));
        if (!chunk) throw new Error(`${source} is in no file of the build.`);
        return [chunk.fileName, ...chunk.imports].filter((file) => !entries.includes(file)).map((file) => `/${file}`);
      }
      const files = { frame: filesOf('/frame/Frame.vue'), qiankun: filesOf('/apps/load-micro-app.ts') };
      this.emitFile({ type: 'asset', fileName: 'later-files.json', source: JSON.stringify(files) });
    },
  };
}
