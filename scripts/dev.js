// `npm run dev`: a demo portal that follows the source.
import { build, endWithNpm, install } from './set-up.js';

endWithNpm();
await install();
await build(['./deploy', './services/*']);
const { register } = await import('tsx/esm/api');
register();
await import('./dev/run.ts');
