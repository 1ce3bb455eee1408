// `npm run test:faults [file…]`: installs and builds what is missing, then runs the long round of the fault and fuzz tests.
import { spawnSync } from 'node:child_process';
import { build, install, root } from './set-up.js';

await install();
await build(['./services/*', './deploy']);
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project=faults', '--project=fuzz', '--reporter=verbose'];
const { status } = spawnSync(process.execPath, [...vitest, ...process.argv.slice(2)], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, ORRERY_TEST_BUILT: '1', ORRERY_TEST_FAULTS: 'long' },
});
process.exitCode = status ?? 1;
