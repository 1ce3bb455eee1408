import type { Plugin } from 'vite';

const PRELOAD = /<link rel="modulepreload" crossorigin href="([^"]*\/head-start-[^"]+)">/;

/** Gives src/start/head-start.ts a file of its own, which runs as soon as it arrives. */
export function headStart(): Plugin {
  const groups = [{ name: 'head-start', test: /head-start\.ts$/ }];
  return {
    name: 'orrery:head-start',
    apply: 'build',
    config: () => ({ build: { rolldownOptions: { output: { codeSplitting: { groups } } } } }),
    transformIndexHtml: {
      order: 'post',
      handler(html) {
        if (!PRELOAD.test(html)) throw new Error('index.html does not preload the head start as a file of its own.');
        return html.replace(PRELOAD, '<script type="module" async crossorigin src="$1"></script>');
      },
    },
  };
}
