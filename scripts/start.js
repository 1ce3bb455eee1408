// `npm start`: installs and builds what is missing, then is `orrery start --demo`.
import { build, endWithNpm, install } from './set-up.js';

endWithNpm();
await install();
await build();
process.argv.splice(2, 0, 'start', '--demo');
await import('../deploy/dist/main.js');
