// `npm test`: sets up what the tests need, runs them all, and ends with one line of totals.
import { build, install } from './set-up.js';

await install();
await build();
const { register } = await import('tsx/esm/api');
register();
await import('./testing/run-all.ts');
