// `npm run bench`: installs and builds what is missing, then measures.
import { build, install } from './set-up.js';

await install();
await build([], console.error);
process.env.ORRERY_TEST_BUILT = '1';
const { register } = await import('tsx/esm/api');
register();
await import('../tests/bench/run.ts');
