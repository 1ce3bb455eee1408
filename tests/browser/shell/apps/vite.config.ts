import { createRequire } from 'node:module';
import path from 'node:path';
import { orrery } from '@orrery/vite-plugin';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

// These apps are not workspaces, so they borrow the SDK's copy of a package that is not hoisted.
const fromSdk = createRequire(path.resolve(import.meta.dirname, '../../../../packages/sdk/package.json'));
const vueRouter = path.dirname(fromSdk.resolve('vue-router/package.json'));

export default defineConfig({
  plugins: [vue(), react(), orrery()],
  resolve: { alias: { 'vue-router': vueRouter } },
});
