import { button, expect, expectTabs, field, heading, openMenu, openTab, switchApp, test } from './apps.fixture.ts';

test(
  'Back and Forward take one step a press, across Vue and React',
  { tag: '@core' },
  async ({ page, gardener, signIn }) => {
    await signIn(gardener, '/garden/notes');
    await switchApp(page, 'Kitchen');
    await button(page, 'Heat').click();
    await expect(heading(page)).toHaveText('Kitchen at /recipes?hot=yes');
    await switchApp(page, 'Garden');
    await button(page, 'Step').click();

    const stops = [
      ['/garden/notes', 'Garden at /notes'],
      ['/kitchen/recipes', 'Kitchen at /recipes'],
      ['/kitchen/recipes?hot=yes', 'Kitchen at /recipes?hot=yes'],
      ['/garden/notes', 'Garden at /notes'],
      ['/garden/notes?step=2', 'Garden at /notes?step=2'],
    ];
    await expect(page).toHaveURL(stops[4][0]);
    for (const [press, at] of [3, 2, 1, 0, 1, 2, 3, 4].entries()) {
      await (press < 4 ? page.goBack() : page.goForward());
      await expect(page).toHaveURL(stops[at][0]);
      await expect(heading(page)).toHaveText(stops[at][1]);
    }
    await expectTabs(page, ['Notes', 'Recipes']);
  },
);

test('a page keeps what was typed until it is closed or refreshed, unless it has noCache', async ({
  page,
  gardener,
  signIn,
}) => {
  await signIn(gardener, '/garden/scratch');
  await field(page, 'Note').fill('fleeting');
  await openMenu(page, 'North plants');
  await field(page, 'Note').fill('three levels down');
  await switchApp(page, 'Kitchen');
  await field(page, 'Ingredient').fill('leeks');

  await switchApp(page, 'Garden');
  await expect(field(page, 'Note')).toHaveValue('three levels down');
  await openTab(page, 'Scratch');
  await expect(heading(page)).toHaveText('Garden at /scratch');
  await expect(field(page, 'Note')).toHaveValue('');
  await openTab(page, 'Recipes');
  await expect(field(page, 'Ingredient')).toHaveValue('leeks');
  await button(page, 'Refresh this page').click();
  await expect(field(page, 'Ingredient')).toHaveValue('');

  await button(page, 'Close North plants').click();
  await switchApp(page, 'Garden');
  await openMenu(page, 'North plants');
  await expect(heading(page)).toHaveText('Garden at /beds/north/list');
  await expect(field(page, 'Note')).toHaveValue('');
});

test('each id of a detail page has a tab and a state of its own', async ({ page, gardener, signIn }) => {
  await signIn(gardener, '/garden/notes');
  await expect(page.getByRole('link', { name: 'Fig' })).toHaveAttribute('href', '/garden/plant/fig');
  await page.getByRole('link', { name: 'Fig' }).click();
  await expect(heading(page)).toHaveText('Garden at /plant/fig fig');
  await field(page, 'Note').fill('sweet');
  await page.getByRole('link', { name: 'Yew' }).click();
  await expect(heading(page)).toHaveText('Garden at /plant/yew yew');
  await field(page, 'Note').fill('Poisonous');
  await button(page, 'Name the tab').click();
  await expect(page).toHaveTitle('Poisonous · Orrery');
  await openTab(page, 'Plant · fig');
  await expect(field(page, 'Note')).toHaveValue('sweet');

  await switchApp(page, 'Kitchen');
  await expect(page.getByRole('link', { name: 'Soup' })).toHaveAttribute('href', '/kitchen/recipe/soup');
  await page.getByRole('link', { name: 'Soup' }).click();
  await expect(heading(page)).toHaveText('Kitchen at /recipe/soup soup');

  await page.reload();
  await expectTabs(page, ['Notes', 'Plant · fig', 'Poisonous', 'Recipes', 'Recipe · soup']);
  await button(page, 'Close Recipe · soup').click();
  await expect(page).toHaveURL('/kitchen/recipes');
  await button(page, 'Tab actions').click();
  await button(page, 'Close others').click();
  await expectTabs(page, ['Recipes']);
  await button(page, 'Tab actions').click();
  await button(page, 'Close all').click();
  await expectTabs(page, []);
  await expect(page.getByRole('region', { name: 'Recent pages' }).getByRole('link').first()).toContainText('Recipes');
});

test('a query belongs to its tab, and a hidden page never writes the address', async ({ page, gardener, signIn }) => {
  await signIn(gardener, '/garden/notes');
  await button(page, 'Filter').click();
  await expect(page).toHaveURL('/garden/notes?colour=red&size=2');
  await expect(button(page, 'Filter')).toBeFocused();
  await button(page, 'Act once hidden').click();
  await openMenu(page, 'North plants');
  await expect(heading(page)).toHaveText('Garden at /beds/north/list');
  await expect(page).toHaveURL('/garden/beds/north/list');
  await openMenu(page, 'Notes');
  await expect(page).toHaveURL('/garden/notes?colour=red&size=2&late=yes');
  await expectTabs(page, ['Notes', 'North plants']);
});

test('a new page starts at the top, and the first is where it was', async ({ page, gardener, signIn }) => {
  const hedge = page.getByText('The far hedge').filter({ visible: true });
  await signIn(gardener, '/garden/notes');
  await hedge.scrollIntoViewIfNeeded();
  await openMenu(page, 'North plants');
  await expect(heading(page)).toHaveText('Garden at /beds/north/list');
  await expect(heading(page)).toBeInViewport();
  await switchApp(page, 'Kitchen');
  await expect(heading(page)).toContainText('Kitchen');
  await openTab(page, 'Notes');
  await expect(hedge).toBeInViewport();
});

test('a reload three levels deep shows no 404 and no forbidden button on the way', async ({ page, portal, signIn }) => {
  await page.addInitScript(() => {
    const flashes: string[] = (window.flashes = []);
    new MutationObserver(() => {
      const text = document.body?.innerText ?? '';
      flashes.push(...(text.match(/404|No permission|Sign in|\bSow\b/g) ?? []));
    }).observe(document, { subtree: true, childList: true, attributes: true });
  });
  const user = await portal.admin.createUser({ username: 'northerner', grants: ['GARDEN:beds:north:list'] });
  await signIn(user, '/garden/beds/north/list');
  await page.reload();
  await expect(heading(page)).toHaveText('Garden at /beds/north/list');
  expect(await page.evaluate('flashes')).toEqual([]);
});

test('ten browser tabs all work and all follow a change', async ({ context, page, portal, signIn }) => {
  const role = await portal.admin.createRole(['GARDEN:notes']);
  await signIn(await portal.admin.createUser({ roles: [role] }));
  const pages = [page];
  while (pages.length < 10) pages.push(await context.newPage());
  for (const one of pages) {
    await one.goto('/garden/notes');
    await expect(heading(one)).toContainText('Garden');
  }
  await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: ['GARDEN:notes:create'] });
  for (const one of pages) await expect(button(one, 'Plant')).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved for')).toBeVisible();
});
