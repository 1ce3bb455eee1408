import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import { laterFiles } from './build/later-files.ts';
import { qiankunWithoutEval } from './build/qiankun-without-eval.ts';

export default defineConfig({
  plugins: [vue({ features: { optionsAPI: false } }), qiankunWithoutEval(), laterFiles()],
  build: { cssCodeSplit: false, modulePreload: { polyfill: false }, reportCompressedSize: false },
});
