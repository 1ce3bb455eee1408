import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';

const NAMED_IMPORT = /import\s*\{([^}]*)\}\s*from\s*['"]element-plus(?:\/es)?['"]/g;
const SOURCE = /\.([cm]?[jt]sx?|vue)($|\?(?!.*type=style))/;
const STYLE_SHEET = /element-plus\/theme-chalk\/[^/]+\.css$/;
const CALLED_POPUPS =
  /element-plus\/es\/components\/(message\/src\/(message|method)|message-box\/src\/messageBox|notification\/src\/notify)\.mjs$/;
const ACTIVE_POPUPS = `(document.querySelector('.orrery-page:not([hidden]) > .orrery-popups') ?? document.body)`;

/** The folders of Element Plus that a module takes components from: `ElTableColumn` is in `table-column`. */
export function importedComponents(code: string): string[] {
  const names = [...code.matchAll(NAMED_IMPORT)].flatMap(([, list = '']) => list.split(','));
  const folders = names.flatMap((name) => {
    const component = /^\s*(?:El|v)([A-Z]\w*?)(?:Directive|Service)?(?:\s|$)/.exec(name)?.[1];
    return component?.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase() ?? [];
  });
  return [...new Set(folders)];
}

/** Brings in the styles of just those components that an app imports, and keeps their popups inside the page. */
export function elementPlus(): Plugin[] {
  return [
    {
      name: 'orrery:element-plus-styles',
      enforce: 'post',
      transform: {
        filter: { id: SOURCE, code: /from\s*['"]element-plus(\/es)?['"]/ },
        async handler(code, id) {
          const imports = [];
          for (const folder of importedComponents(code)) {
            const styles = `element-plus/es/components/${folder}/style/css`;
            const found = await this.resolve(styles, id).catch(() => undefined);
            if (found && (this.environment.mode === 'dev' || existsSync(found.id))) imports.push(`import '${styles}';`);
          }
          // Added at the end, so that no line moves and the source map still holds.
          return { code: [code, ...imports].join('\n'), map: null };
        },
      },
    },
    {
      // Each app brings its own copy. In a layer, a copy that arrives later cannot undo another app's rules.
      name: 'orrery:element-plus-layer',
      enforce: 'pre',
      transform: {
        filter: { id: STYLE_SHEET },
        handler: (css) => ({ code: `@layer element-plus{${css.replace(/@charset[^;]+;/, '')}}`, map: null }),
      },
    },
    {
      name: 'orrery:element-plus-popups',
      transform: {
        filter: { id: CALLED_POPUPS },
        handler: (code) => ({
          code: code
            .replace('isClient ? document.body : void 0', 'void 0')
            .replaceAll('= document.body', `= ${ACTIVE_POPUPS}`),
          map: null,
        }),
      },
    },
  ];
}
