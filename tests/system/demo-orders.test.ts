import { startBackend, until } from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { company } from '../../deploy/src/demo/company.ts';
import { workOrders } from '../../deploy/src/demo/work-orders/part.ts';

const API = '/api/work-orders';

test('the demo company has a past that fills the dashboard, and work waiting for its people', async () => {
  const backend = await startBackend();
  onTestFinished(() => backend.stop());
  await backend.start('work-orders', { ORRERY_DEMO: 'true' });
  const { admin, anonymous } = backend;
  const password = admin.password;
  for (const part of [company, workOrders]) await part.load({ admin, password });

  const stats = await until('the figures', async () => {
    const figures = await admin.get(`${API}/stats`);
    return figures.complete && figures;
  });
  expect(stats.byProcess).toHaveLength(4);
  for (const figure of [stats.closed, stats.overdue, stats.deadlines.met, stats.deadlines.missed])
    expect(figure).toBeGreaterThan(0);

  const people = {};
  for (const username of ['ada', 'lena', 'fiona', 'omar', 'hana', 'mia', 'ivan', 'admin']) {
    people[username] = await anonymous.signIn(username, password);
    expect((await people[username].get(`${API}/orders?view=todo`)).total, username).toBeGreaterThan(0);
  }
});
