import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import { headStart } from './build/head-start.ts';
import { qiankunWithoutEval } from './build/qiankun-without-eval.ts';

export default defineConfig({
  plugins: [vue({ features: { optionsAPI: false } }), qiankunWithoutEval(), headStart()],
  build: { cssCodeSplit: false, modulePreload: { polyfill: false }, reportCompressedSize: false },
});
