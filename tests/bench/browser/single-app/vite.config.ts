import { defineConfig } from 'vite';
import app from '../../../../subapps/work-orders/vite.config.ts';

// The app's own settings, without the plugin that makes a release of it.
export default defineConfig({
  ...app,
  base: './',
  plugins: app.plugins!.flat().filter((plugin) => (plugin as { name: string }).name !== 'orrery:release'),
});
