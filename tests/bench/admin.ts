// How ADMIN grows: importing ten times the people, and its pages in a company of 50,000 beside one of 50.
// Usage: npm run build && npx tsx tests/bench/admin.ts
import { cpus, loadavg } from 'node:os';
import { startPortal } from '@orrery/test-kit';
import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/testing/chromium.ts';

const ROUNDS = 5;
const range = (length) => Array.from({ length }, (_, index) => index);

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  const median = sorted[Math.floor(sorted.length / 2)];
  return { median, text: `${median} ms (${sorted[0]}–${sorted.at(-1)})` };
}

function report(name, small, large) {
  const [before, after] = [summary(small), summary(large)];
  console.log(`${name}: ${(after.median / before.median).toFixed(1)}×, ${before.text} → ${after.text}`);
}

const portal = await startPortal();
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const { admin } = portal;
  const page = await browser.newPage({ baseURL: portal.url, locale: 'en-GB' });
  await page.request.post('/api/admin/sessions', { data: { username: 'admin', password: portal.password } });

  const importPeople = (batch, count) => {
    const rows = range(count).map((n) => `${batch}-${n},Person ${batch} ${n},${batch}-${n}@example.com,role-${n % 5}`);
    const file = Buffer.from(['username,name,email,roles', ...rows].join('\n'));
    return admin.post('/api/admin/imports/users', file, { 'content-type': 'application/octet-stream' });
  };
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const pick = async (label, text) => {
    await page.getByLabel(label, { exact: true }).focus();
    await page.keyboard.insertText(text);
    await page.getByRole('option', { name: text }).first().waitFor();
  };

  /** Each opens a page, and then takes the step that is timed. */
  const steps = {
    'Expand the whole resource tree': [
      '/admin/system/resource',
      () => press('Expand all').then(() => page.getByRole('button', { name: 'Collapse all' }).waitFor()),
    ],
    "Open a role's menu": [
      '/admin/system/role?q=role-1',
      () => press('Set menu').then(() => page.getByRole('dialog').getByRole('checkbox').first().waitFor()),
    ],
    'Find a person in a picker': ['/admin/audit/access', () => pick('User', 'Person few 49')],
    'Find a role in a picker': ['/admin/audit/access', () => pick('Or role', 'role-4')],
  };
  async function measure() {
    const times = {};
    for (const [name, [path, step]] of Object.entries(steps)) {
      times[name] = [];
      while (times[name].length < ROUNDS) {
        await page.goto(path, { waitUntil: 'networkidle' });
        times[name].push(await timed(step));
      }
    }
    return times;
  }

  for (const n of range(5)) await admin.createRole(['ADMIN:system:post'], `role-${n}`);
  await importPeople('few', 50);
  const small = await measure();

  const imports = { 1000: [], 10_000: [] };
  for (const round of range(ROUNDS)) {
    for (const count of [1000, 10_000]) {
      imports[count].push(await timed(() => importPeople(`r${round}x${count}`, count)));
      // Reading the log waits for this import's audit entries, which would otherwise slow the next import.
      await admin.get('/api/admin/audit?pageSize=1');
    }
  }

  const node = (id, type, children?) => ({
    id,
    name: id,
    title: id,
    type,
    children,
    ...(type === 'MN' && { componentPath: 'view' }),
  });
  const pages = range(500).map((p) =>
    node(
      `p${p}`,
      'MN',
      range(9).map((b) => node(`p${p}b${b}`, 'BT')),
    ),
  );
  await admin.post('/api/admin/resources/import', { modules: [node('LARGE', 'MD', pages)] });
  for (const n of range(495)) await admin.createRole([`LARGE:p${n}:*`], `more-${n}`);
  const large = await measure();

  console.log(
    `${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}; median of ${ROUNDS} (least–most)`,
  );
  report('Import 10,000 people, beside 1,000', imports[1000], imports[10_000]);
  console.log('With 5,000 more resources, 500 roles and 55,000 people, beside 5 roles and 50 people:');
  for (const name of Object.keys(steps)) report(`  ${name}`, small[name], large[name]);
} finally {
  await browser.close();
  await portal.stop();
}
