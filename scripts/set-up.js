// Runs before anything is installed, so it is plain JavaScript and imports only Node itself.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

function fail(message) {
  console.error(`orrery: ${message}`);
  process.exit(1);
}

const exitCodeOf = (child) => new Promise((resolve) => child.once('error', resolve).once('close', resolve));
const packagesIn = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8')).packages;

/** npm writes its own record last, so an interrupted install counts as missing too. */
function isInstalled() {
  if (!existsSync(path.join(root, 'node_modules/.package-lock.json'))) return false;
  const present = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([folder, { optional, version }]) =>
      !folder.includes('node_modules/') || optional || (folder in present && present[folder].version === version),
  );
}

export async function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Node 20.19 or later is needed; this is ${process.version}.`);
  if (isInstalled()) return;

  console.log('Installing packages (once; this takes a minute or two)');
  const options = ['--no-save', '--include=dev', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = spawn('npm', ['install', ...options], {
    cwd: root,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if ((await exitCodeOf(npm)) !== 0) fail('"npm install" failed; its own message is above.');
}

/** Builds what has changed, naming each part as its turn comes. Turborepo's output is shown only if it fails. */
export async function build(filters = [], report = console.log) {
  const options = ['--output-logs=new-only', '--log-order=stream', '--log-prefix=task', '--concurrency=100%'];
  const turbo = spawn(
    process.execPath,
    ['node_modules/turbo/bin/turbo', 'run', 'build', ...options, ...filters.map((filter) => `--filter=${filter}`)],
    {
      cwd: root,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        ...process.env,
        // Vite would otherwise build for whatever NODE_ENV the caller has, and the cache would keep that.
        NODE_ENV: 'production',
        FORCE_COLOR: '0',
        TURBO_TELEMETRY_DISABLED: '1',
        TURBO_NO_UPDATE_NOTIFIER: '1',
      },
    },
  );

  const output = [];
  for (const input of [turbo.stdout, turbo.stderr]) {
    createInterface({ input }).on('line', (line) => {
      output.push(line);
      const part = /^@orrery\/([\w-]+):build: cache miss/.exec(line)?.[1];
      if (part) report(`Building ${part}`);
    });
  }
  if ((await exitCodeOf(turbo)) !== 0) fail(`the build failed.\n${output.join('\n')}`);
}

/** npm passes no signal on to what its shell runs. So that ending npm ends this process too, it watches its parents. */
export function endWithNpm() {
  const parents = () => `${process.ppid} ${parentOfShell(process.ppid)}`;
  const atStart = parents();
  const watch = setInterval(() => {
    if (parents() === atStart) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 250).unref();
}

function parentOfShell(pid) {
  try {
    return /^\d+ \((?:sh|dash|bash)\) \S (\d+)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}
