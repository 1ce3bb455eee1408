// How ADMIN grows: importing ten times the people, and its pages in a company of 50,000 beside one of 50.
import { setTimeout as sleep } from 'node:timers/promises';
import { startPortal } from '@orrery/test-kit';
import { chromium } from '@playwright/test';
import { findChromium } from '../../../scripts/testing/chromium.ts';
import { range, ROUNDS, timed } from '../figures.ts';

/** For this long, other services read an import's people again whenever anyone else changes. */
const DIRECTORY_SETTLES_MS = 18_000;

const zip = (ours: number[], other: number[]) => ours.map((value, round) => [value, other[round]]);

export default async function* admin() {
  const portal = await startPortal();
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const { admin } = portal;
    const page = await browser.newPage({ baseURL: portal.url, locale: 'en-GB' });
    await page.request.post('/api/admin/sessions', { data: { username: 'admin', password: portal.password } });

    const importPeople = (batch, count) => {
      const rows = range(count).map(
        (n) => `${batch}-${n},Person ${batch} ${n},${batch}-${n}@example.com,role-${n % 5}`,
      );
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
      await sleep(DIRECTORY_SETTLES_MS);
    }

    const rounds = zip(imports[10_000], imports[1000]);
    yield { measure: 'Importing 10,000 people', beside: '1,000', unit: 'ms', target: { atMost: 10 }, rounds };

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

    for (const measure of Object.keys(steps)) {
      const beside = '50 people and 5 roles';
      yield {
        measure: `${measure}, in a large company`,
        beside,
        unit: 'ms',
        rounds: zip(large[measure], small[measure]),
      };
    }
  } finally {
    await browser.close();
    await portal.stop();
  }
}
