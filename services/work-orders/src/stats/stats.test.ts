import { until } from '@orrery/test-kit';
import { beforeAll, expect, test } from 'vitest';
import { act, API, draw, list, useOffice } from '../office.fixture.ts';

const office = useOffice({ ORRERY_DEMO: 'true' });
const HOUR = 3_600_000;

const stats = (who, query = 'from=2025-03-01&to=2025-03-03') =>
  until('the figures to be counted', async () => {
    const figures = await who.get(`${API}/stats?${query}`);
    return figures.complete && figures;
  });

function story(creator, at, hours) {
  const moves = hours ? [{ action: 'approve', at: new Date(Date.parse(at) + hours * HOUR).toISOString() }] : [];
  return { process: 'timed', title: 'Past', creator, at, moves };
}

beforeAll(async () => {
  await office.publish(
    draw(['start > a > end'], { nodes: { a: { name: 'Review', deadline: { hours: 8.5 } } } }),
    'timed',
  );
  const decided = Array.from({ length: 10 }, (_, n) => story('cleo', '2025-03-01T18:20:00Z', n + 1));
  const orders = [...decided, story('bob', '2025-03-01T18:40:00Z'), story('bob', '2024-01-01T00:00:00Z')];
  await office.admin.post(`${API}/demo/orders`, { orders });
}, 120_000);

test('each figure agrees with the list that it leads to', async () => {
  const figures = await stats(office.admin);
  expect(figures).toMatchObject({
    view: 'all',
    open: 2,
    overdue: 2,
    opened: 11,
    closed: 10,
    deadlines: { met: 8, missed: 2 },
  });
  expect(figures.byHandler).toEqual([{ candidate: 'user:ada', open: 2, overdue: 2 }]);
  const [step] = figures.steps;
  expect(step).toMatchObject({ name: 'Review', count: 10 });
  expect(Math.abs(step.medianMs / (5 * HOUR) - 1)).toBeLessThan(0.05);
  expect(Math.abs(step.p90Ms / (9 * HOUR) - 1)).toBeLessThan(0.05);

  const total = async (filter) => (await list(office.admin, `view=all&${filter}`)).total;
  const filters = [
    'overdue=true&handler=user:ada',
    'deadline=missed',
    'passed=a',
    'closedFrom=2025-03-02T00:00:00Z&closedTo=2025-03-02T23:59:59Z',
  ];
  expect(await Promise.all(filters.map(total))).toEqual([2, 2, 10, figures.days[1].closed]);
});

test("days are the viewer's own, also half an hour off", async () => {
  const { days } = await stats(office.admin, 'from=2025-03-01&to=2025-03-02&timeZone=Asia/Kolkata');
  expect(days).toEqual([
    { day: '2025-03-01', opened: 10, closed: 0 },
    { day: '2025-03-02', opened: 1, closed: 10 },
  ]);
  expect((await office.admin.send('GET', `${API}/stats?from=2020-01-01&to=2025-01-01`)).status).toBe(400);
});

test('the figures cover only what the viewer may list', async () => {
  const { admin, hire, start } = office;
  await admin.post('/api/admin/roles', {
    key: 'head',
    name: 'Head',
    grants: ['WORK:all', 'WORK:dashboard'],
    dataScope: 'departmentAndBelow',
  });
  const [head, plain] = await Promise.all([
    hire('head', { roles: ['head'], department: 'ops' }),
    hire('plain', { grants: ['WORK:dashboard'] }),
  ]);
  await start('timed', {}, {}, plain);
  expect(await stats(head)).toMatchObject({ view: 'all', open: 2, opened: 1, closed: 0, steps: [] });
  expect(await stats(plain)).toMatchObject({ view: 'related', open: 1, overdue: 0, opened: 0 });
});

test('a change to an old order shows at once, and so does undoing it', async () => {
  const { admin, ada, bob } = office;
  const [oldest] = (await list(ada, 'view=todo&sort=createdAt')).items;
  await act(ada, oldest, 'approve');
  expect(await stats(admin, '')).toMatchObject({ overdue: 1, closed: 1, deadlines: { missed: 1 } });
  await act(bob, oldest, 'reopen');
  expect(await stats(admin, '')).toMatchObject({ open: 3, overdue: 1, closed: 0 });
});

test('a past cannot be loaded over real orders', async () => {
  const orders = [story('cleo', '2025-01-01T00:00:00Z')];
  expect((await office.admin.send('POST', `${API}/demo/orders`, { orders })).status).toBe(409);
});
