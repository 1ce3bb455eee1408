import { orrery } from '@orrery/vite-plugin';
import { orreryDev } from '@orrery/vite-plugin/dev';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

const app = { name: 'APP_NAME' };

export default defineConfig({ plugins: [vue(), orrery(app), orreryDev(app)] });
