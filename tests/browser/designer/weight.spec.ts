import { expect, test } from '../fixtures.ts';
import { API, inLine, officeOf } from '../work-orders/office.ts';
import { centreOf, DESIGN, workbenchOf } from './workbench.ts';

/** Text that is in one body of code and in no other. */
const SIGNS = {
  designer: 'wo-board-tools',
  formDesigner: 'wo-sheet-grip',
  importer: 'wo-file-picker',
  flow: 'react-flow__pane',
  charts: 'recharts-wrapper',
};

test('the designers, the diagram and the charts each load only where they are shown', async ({ portal, openAs }) => {
  const { id } = (await portal.admin.get(`${API}/orders?view=all&pageSize=1`)).items[0];
  const pages = [
    { path: '/work-orders/todo', shows: 'table', loads: [] },
    { path: '/work-orders/catalogue', shows: '.wo-offer', loads: [] },
    { path: '/work-orders/new/purchase', shows: '.wo-form', loads: [] },
    { path: `${DESIGN}/process`, shows: 'table', loads: [] },
    { path: `${DESIGN}/template`, shows: 'table', loads: [] },
    { path: `/work-orders/order/${id}`, shows: '.wo-step', loads: ['flow'] },
    { path: '/work-orders/dashboard', shows: '.recharts-wrapper', loads: ['charts'] },
    { path: `${DESIGN}/process/purchase`, shows: '.wo-step', loads: ['designer', 'formDesigner', 'flow'] },
  ];
  for (const { path, shows, loads } of pages) {
    const page = await openAs('admin');
    const scripts: string[] = [];
    page.on('request', (request) => /\/apps\/work-orders\/.*\.js$/.test(request.url()) && scripts.push(request.url()));
    await page.goto(path);
    await expect(page.locator(shows).first()).toBeVisible();
    const code = (await Promise.all(scripts.map(async (url) => (await page.request.get(url)).text()))).join();
    const found = Object.keys(SIGNS).filter((name) => code.includes(SIGNS[name]));
    expect(found, path).toEqual(loads);
    await page.close();
  }
});

test('a drag in a process of 200 steps redraws only that step and its lines, and is one undo', async ({
  page,
  portal,
  signIn,
}, info) => {
  const steps = Array.from({ length: 198 }, (_, at) => ({
    id: `s${at}`,
    name: `Step ${at}`,
    assign: [{ role: 'finance' }],
  }));
  const line = inLine(steps);
  const nodes = line.nodes.map((node, at) => ({
    ...node,
    position: { x: (at % 12) * 220, y: Math.floor(at / 12) * 120 },
  }));
  const { key } = await officeOf(portal).publish({ ...line, nodes });
  await signIn('admin', `${DESIGN}/process/${key}`);
  const { step, status, setting } = workbenchOf(page);
  await step('s100').click();
  await expect(setting('Name')).toHaveValue('Step 100');
  await expect(page.getByText('No faults')).toBeVisible();
  await expect(step('s0')).toContainText('Finance');
  const start = await centreOf(step('s100'));
  await page.mouse.down();
  await page.mouse.move(start.x + 5, start.y + 5, { steps: 2 });

  const touched = await page.evaluateHandle(() => {
    const seen = new Set<string>();
    new MutationObserver((records) => {
      for (const { target } of records) {
        const element = target instanceof Element ? target : target.parentElement!;
        if (!element.closest('.react-flow__minimap'))
          seen.add(element.closest('[data-id]')?.getAttribute('data-id') ?? element.outerHTML.slice(0, 80));
      }
    }).observe(document.querySelector('.wo-workbench')!, {
      subtree: true,
      attributes: true,
      childList: true,
      characterData: true,
    });
    return seen;
  });
  const profiler = await page.context().newCDPSession(page);
  await profiler.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    (await profiler.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!.value;
  // An answer that comes late redraws the panel once. A drag that redrew it would do so on every stroke.
  let strokes = 0;
  await expect(async () => {
    await touched.evaluate((seen) => seen.clear());
    const before = await busy();
    const [x, y] = strokes++ % 2 === 0 ? [125, 65] : [65, 125];
    await page.mouse.move(start.x + x, start.y + y, { steps: 60 });
    const description = `${(((await busy()) - before) / 0.06).toFixed(1)} ms`;
    expect(await touched.evaluate((seen) => [...seen].sort())).toEqual(['100', '101', 's100']);
    info.annotations.push({ type: 'main thread per move', description });
  }).toPass({ timeout: 60_000 });

  await page.mouse.up();
  await expect(status).toContainText('Draft saved');
  await page.keyboard.press('Control+z');
  await expect.poll(() => centreOf(step('s100'))).toEqual(start);
});
