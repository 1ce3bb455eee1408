import path from 'node:path';
import { installationRoot } from '../installation.ts';

/** Where the build leaves the tarballs that `create` puts in an app. */
export const KIT_FOLDER = path.join(installationRoot, 'deploy/dist/kit');

export const TEMPLATES_FOLDER = path.join(KIT_FOLDER, 'templates');

/** The version range of everything that Orrery itself depends on, by name. */
export const RANGES_FILE = path.join(KIT_FOLDER, 'ranges.json');

/** Orrery's own lockfile. An app starts from it, and its first `npm install` drops what the app does not use. */
export const LOCK_FILE = path.join(KIT_FOLDER, 'lock.json');

/** Node runs these, and it does not read TypeScript from node_modules. */
export const COMPILED_PACKAGES = ['access', 'embedded-mongo', 'service-kit', 'tables', 'vite-plugin'];

/** Only the app's own Vite reads these. */
export const SOURCE_PACKAGES = ['actions', 'sdk', 'table-page'];

/** What each template's pages use. An app installs only its own set. */
export const FRAMEWORKS = {
  vue: {
    libraries: ['element-plus', 'vue', 'vue-router'],
    tools: ['@vitejs/plugin-vue', 'vue-tsc'],
    checker: 'vue-tsc',
  },
  react: {
    libraries: ['antd', 'react', 'react-dom', 'react-router-dom'],
    tools: ['@types/react', '@types/react-dom', '@vitejs/plugin-react'],
    checker: 'tsc',
  },
};

export type Template = keyof typeof FRAMEWORKS;
