import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import { qiankunWithoutEval } from './build/qiankun-without-eval.ts';

export default defineConfig({
  plugins: [vue({ features: { optionsAPI: false } }), qiankunWithoutEval()],
  build: { modulePreload: { polyfill: false }, reportCompressedSize: false },
});
