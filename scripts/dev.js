// `npm run dev`: a demo portal that follows the source.
import { build, endWithNpm, install } from './set-up.js';

endWithNpm();
await install();
await build(['./deploy', './services/*']);
const { tsImport } = await import('tsx/esm/api');
await tsImport('./dev/run.ts', import.meta.url);
