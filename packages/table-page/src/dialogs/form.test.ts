import { expect, it } from 'vitest';
import { Dialogs } from './dialogs.ts';

const fields = [
  { key: 'name', required: true },
  { key: 'roles', type: 'select' },
];

it('submits only valid values, and shows a refusal at its fields with the values kept', async () => {
  const form = new Dialogs().openForm({ fields, data: { roles: ['x'] } });
  const first = form.submitted();
  form.submit();
  expect(form.get()).toMatchObject({ busy: false, errors: { name: { en: 'This is required.' } } });
  form.change('name', 'ada');
  form.submit();
  expect(await first).toEqual({ name: 'ada', roles: ['x'] });
  expect(form.get().busy).toBe(true);

  const errors = [
    { path: 'roles.0', message: 'No such role.' },
    { path: 'revision', message: 'Too old.' },
  ];
  const second = form.submitted({ message: 'Refused.', errors });
  expect(form.get()).toMatchObject({
    busy: false,
    values: { name: 'ada' },
    errors: { roles: 'No such role.' },
    alerts: ['Refused.', 'revision: Too old.'],
  });
  form.cancel();
  expect(await second).toBeUndefined();
});

it('takes a confirmation off the screen when its run is aborted', async () => {
  const dialogs = new Dialogs();
  const controller = new AbortController();
  const answer = dialogs.confirm({ message: 'Sure?' }, controller.signal);
  expect(dialogs.get().open).toHaveLength(1);
  controller.abort();
  expect([await answer, dialogs.get().open]).toEqual([false, []]);
});
