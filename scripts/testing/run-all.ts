import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter';
import { findChromium } from './chromium.ts';
import type { Tally } from './tally.ts';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';
const folder = mkdtempSync(path.join(tmpdir(), 'orrery-totals-'));

function succeeds(args: string[], env: NodeJS.ProcessEnv = {}): boolean {
  const options = { stdio: 'inherit', env: { ...process.env, ORRERY_TEST_BUILT: '1', ...env } } as const;
  return spawnSync(process.execPath, args, options).status === 0;
}

/** A runner that fails counts as one failure at least, even if it crashed before it could say which test. */
function runTests<Report>(args: string[], reportSetting: string, count: (report: Report) => Tally): Tally {
  const file = path.join(folder, reportSetting);
  const ok = succeeds(args, { [reportSetting]: file });
  if (!existsSync(file)) return { passed: 0, failed: 1, skipped: [] };
  const tally = count(JSON.parse(readFileSync(file, 'utf8')) as Report);
  return { ...tally, failed: Math.max(tally.failed, ok ? 0 : 1) };
}

function titlesIn({ specs, suites = [] }: JSONReportSuite, wanted: 'skipped' | 'flaky'): string[] {
  const own = specs.flatMap(({ title, tests }) =>
    tests
      .filter(({ status }) => status === wanted)
      .map(({ annotations }) => [title, ...annotations.flatMap(({ description }) => description ?? [])].join(': ')),
  );
  return [...own, ...suites.flatMap((suite) => titlesIn(suite, wanted))];
}

if (!findChromium() && !succeeds([PLAYWRIGHT, 'install', '--only-shell', 'chromium'])) {
  console.error(
    'Chromium could not be downloaded, so the browser tests will fail. Install it, or set ORRERY_CHROMIUM.',
  );
}

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=100%', '--reporter=default'];
// Only browser tests get a second try. The tests of concurrency and faults must hold every time.
const playwright = [PLAYWRIGHT, 'test', '--retries=1', '--reporter=list,json'];
const retried: string[] = [];
const tallies = [
  runTests<Tally>([...vitest, '--reporter=./scripts/testing/tally.ts'], 'ORRERY_TEST_TALLY', (tally) => tally),
  runTests<JSONReport>(playwright, 'PLAYWRIGHT_JSON_OUTPUT_FILE', ({ stats, suites }) => {
    retried.push(...suites.flatMap((suite) => titlesIn(suite, 'flaky')));
    const skipped = suites.flatMap((suite) => titlesIn(suite, 'skipped'));
    return { passed: stats.expected + stats.flaky, failed: stats.unexpected, skipped };
  }),
];
rmSync(folder, { recursive: true });

const sum = (kind: 'passed' | 'failed') => tallies.reduce((total, tally) => total + tally[kind], 0);
const skipped = tallies.flatMap((tally) => tally.skipped);
for (const test of skipped) console.log(`skipped: ${test}`);
for (const test of retried) console.log(`passed only on a second try: ${test}`);
console.log(`\n${sum('passed')} passed, ${sum('failed')} failed, ${skipped.length} skipped`);
process.exitCode = sum('failed') > 0 ? 1 : 0;
