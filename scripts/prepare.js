// npm runs this when it packs the package or installs it from git, and both need the build.
// It also runs it after every install in the checkout, which does not.
import path from 'node:path';
import { build, install, root } from './set-up.js';

const calledInCheckout = !path.relative(root, process.env.INIT_CWD ?? root).startsWith('..');
const packing = ['pack', 'publish'].includes(process.env.npm_command);

if (packing || !calledInCheckout) {
  if (packing) await install();
  // Standard output is left to npm, whose callers read the tarball's name from it.
  await build([], console.error);
}
