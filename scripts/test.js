// `npm test`: sets up what the tests need, runs them all, and ends with one line of totals.
import { build, install } from './set-up.js';

await install();
await build();
const { tsImport } = await import('tsx/esm/api');
await tsImport('./testing/run-all.ts', import.meta.url);
