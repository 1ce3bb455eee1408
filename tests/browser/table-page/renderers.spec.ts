import path from 'node:path';
import { screenOf, unique } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { publish } from '../shell/apps.fixture.ts';

const MAKERS = [
  { value: 'acme', label: 'Acme Tools' },
  { value: 'bolt', label: 'Bolt and Sons' },
];

/** Plays a service with 1,010 parts that stops counting at 1,000, and refuses the name "Taken". */
async function serve(page, app) {
  const seen = {};
  await page.route(`**/api/${app}/**`, (route) => {
    const url = new URL(route.request().url());
    const query = Object.fromEntries(url.searchParams);
    const name = url.pathname.split('/').at(-1);
    seen[name] = route.request().postDataJSON() ?? query;
    if (name === 'makers') return route.fulfill({ json: MAKERS.filter(({ value }) => value.includes(query.q ?? '')) });
    if (name === 'export')
      return route.fulfill({ body: 'id', headers: { 'content-disposition': 'attachment; filename="parts.csv"' } });
    if (name === 'save') {
      const refusal = { detail: 'Refused.', errors: [{ path: 'name', message: 'That name is taken.' }] };
      return route.fulfill(seen.save.name === 'Taken' ? { status: 400, json: refusal } : { json: {} });
    }
    const start = Number(query.cursor ?? (query.page - 1) * 20);
    const items = Array.from({ length: Math.min(20, 1010 - start) }, (_, index) => `p${start + index}`).map((id) => ({
      id,
      name: `Part ${id}`,
      count: 1200,
      maker: 'acme',
    }));
    return route.fulfill({
      json: { items, total: 1000, totalCapped: true, nextCursor: start < 1000 ? String(start + 20) : null },
    });
  });
  return seen;
}

for (const framework of ['vue', 'react']) {
  test(`one configuration gives a whole list page in ${framework}`, async ({ page, portal, signIn }) => {
    const { dialog, row, field, fill, choose, press, confirm, search } = screenOf(page);
    const app = unique(framework);
    await publish(portal.admin, path.join(import.meta.dirname, 'apps', framework), app);
    const seen = await serve(page, app);
    const role = await portal.admin.createRole([`${app.toUpperCase()}:*`]);
    await signIn(await portal.admin.createUser({ roles: [role] }), `/${app}/parts?page=50&maker=acme`);

    await test.step('a capped total, and the page beyond it', async () => {
      await expect(page.getByText('981–1,000 of 1,000+')).toBeVisible();
      await expect(page.getByRole('search').getByText('Acme Tools')).toBeVisible();
      await press('Next page');
      await expect(row('Part p1009')).toContainText('Shelf of p1009');
      await expect(page.getByRole('button', { name: 'Next page' })).toBeDisabled();
      await expectAccessible(page);
    });

    await test.step('filters reach the request, the address and the export', async () => {
      await page.getByRole('combobox', { name: 'Maker' }).focus();
      await page.keyboard.type('bol');
      await page.getByRole('option', { name: 'Bolt and Sons' }).click();
      await page.getByLabel('Added: from').fill('2026-03-01');
      await search('nut');
      await press('Name');
      const filters = { q: 'nut', maker: 'bolt', addedFrom: '2026-03-01T00:00:00.000Z', sort: 'name' };
      await expect.poll(() => seen.parts).toEqual({ ...filters, page: '1', pageSize: '20' });
      await expect(page).toHaveURL(/q=nut&maker=bolt&added=2026-03-01\.\.&sort=name$/);
      const download = page.waitForEvent('download');
      await press('Export');
      expect([(await download).suggestedFilename(), seen.export]).toEqual(['parts.csv', filters]);
      await press('Clear filters');
      await expect(page.getByRole('textbox', { name: 'Search', exact: true })).toHaveValue('');
    });

    await test.step('a form outlasts a visit to another tab, and a refusal', async () => {
      await press('Edit', 'Part p1');
      await expect(field('Name')).toBeFocused();
      await fill({ Name: 'Taken', Count: '2.5', Due: '2026-04-02' });
      for (const name of ['Home', 'Parts']) {
        await page.getByRole('navigation', { name: 'Open pages' }).getByRole('link', { name }).click();
        await expect(dialog).toBeVisible({ visible: name === 'Parts' });
      }
      await expect(field('Name')).toBeFocused();
      await choose('Made by', 'bol', 'Bolt and Sons');
      await press('Save');
      await expect(dialog.getByText('That name is taken.')).toBeVisible();
      await expectAccessible(page);
      await fill({ Name: 'Nut' });
      await confirm();
      expect(seen.save).toEqual({ name: 'Nut', count: 2.5, maker: 'bolt', due: '2026-04-02' });
    });

    await test.step('a bulk action gets the selection, and goes with its permission', async () => {
      for (const part of ['Part p2', 'Part p5']) await row(part).getByRole('checkbox').check();
      await press('Scrap');
      await confirm('Confirm');
      await expect.poll(() => seen.save).toEqual(['p2', 'p5']);
      await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: [`${app.toUpperCase()}:parts`] });
      await expect(page.getByRole('checkbox')).toHaveCount(0);
    });

    await press('Greet');
    await expect(dialog.getByRole('button', { name: 'Cancel' })).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('button', { name: 'Greet' })).toBeFocused();
  });
}
