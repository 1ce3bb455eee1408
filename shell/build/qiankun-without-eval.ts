import type { Plugin } from 'vite';

const REPLACEMENTS = {
  "new Function('return this')()": 'globalThis',
  "new Function('return document')()": 'globalThis.document',
};

/** qiankun evaluates two strings as it loads, which the content security policy forbids. */
export function qiankunWithoutEval(): Plugin {
  let replaced = false;
  let building = false;
  return {
    name: 'orrery:qiankun-without-eval',
    configResolved: ({ command }) => void (building = command === 'build'),
    transform: {
      filter: { id: /qiankun\/es\/utils\.js$/ },
      handler(code) {
        for (const [evaluated, plain] of Object.entries(REPLACEMENTS)) {
          if (!code.includes(evaluated)) this.error(`qiankun no longer contains ${evaluated}. Check how it loads now.`);
          code = code.replace(evaluated, plain);
        }
        replaced = true;
        return { code, map: null };
      },
    },
    buildEnd(error) {
      if (building && !error && !replaced) this.error("qiankun's utils.js was not seen, so it may still need eval.");
    },
  };
}
