import { defineConfig } from 'vitest/config';

// The first run may have to fetch MongoDB.
export default defineConfig({ test: { testTimeout: 30_000, hookTimeout: 300_000 } });
