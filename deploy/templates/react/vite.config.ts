import { orrery } from '@orrery/vite-plugin';
import { orreryDev } from '@orrery/vite-plugin/dev';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const app = { name: 'APP_NAME' };

export default defineConfig({ plugins: [react(), orrery(app), orreryDev(app)] });
