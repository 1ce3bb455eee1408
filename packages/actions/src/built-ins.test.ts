import { describe, expect, it, vi } from 'vitest';
import { gate, setUp } from './host.fixture.ts';

const ask = { actionKey: 'showFormModal', title: 'Add', fields: [] };
const save = { actionKey: 'simpleReq', url: '/users', from: 'showFormModal' };
const confirm = { actionKey: 'showConfirmModal', message: 'Sure?' };
const taken = { detail: 'Some fields are wrong.', errors: [{ path: 'name', message: 'Taken.' }] };

it.each([confirm, ask])('a cancelled $actionKey stops quietly', async (dialog) => {
  const { run, host, logged, reload } = setUp([{ ...dialog, onError: 'No.' }, { actionKey: 'initTable' }]);
  host.confirm.mockResolvedValue(false);
  expect((await run()).status).toBe('cancelled');
  for (const unused of [reload, host.notify, logged]) expect(unused).not.toHaveBeenCalled();
});

describe('simpleReq', () => {
  it('gives the part at resPath as {data}, which feeds the next request', async () => {
    const { run, host } = setUp([
      { actionKey: 'simpleReq', method: 'GET', url: '/drafts', resPath: 'result.items[0]' },
      { actionKey: 'simpleReq', url: '/users', data: { kind: 'copy' }, from: 'simpleReq', successMessage: 'Copied.' },
    ]);
    host.request.mockResolvedValueOnce({ result: { items: [{ name: 'Ada' }] } });
    await run();
    expect(host.request.mock.calls[1][0]).toMatchObject({ method: 'POST', data: { kind: 'copy', name: 'Ada' } });
    expect(host.notify.mock.calls).toEqual([['success', 'Copied.']]);
  });

  it.each([
    [{}, 'Some fields are wrong.'],
    [{ errorMessage: 'Not saved.' }, 'Not saved.'],
  ])('with %o shows a refusal as "%s"', async (step, shown) => {
    const { run, host } = setUp([{ actionKey: 'simpleReq', url: '/a', successMessage: 'Saved.', ...step }]);
    host.request.mockRejectedValue(taken);
    await run();
    expect(host.notify.mock.calls).toEqual([['error', shown]]);
  });

  it('names a resPath that the answer lacks', async () => {
    const { error } = await setUp([{ actionKey: 'simpleReq', url: '/a', resPath: 'a.b' }]).run();
    expect(error.message).toBe('The answer has nothing at "a.b".');
  });
});

describe('showFormModal', () => {
  it("stays open with the server's field errors until a save succeeds", async () => {
    const submissions = [{ name: 'ada' }, { name: 'ada2' }];
    const { run, host, form, reload } = setUp([ask, save, { actionKey: 'initTable' }], { submissions });
    host.request.mockImplementationOnce(async () => {
      throw taken;
    });
    host.request.mockImplementationOnce(async () => expect(form.close).not.toHaveBeenCalled());
    expect((await run()).status).toBe('done');
    expect(form.submitted.mock.calls).toEqual([[undefined], [{ message: taken.detail, errors: taken.errors }]]);
    expect(host.request.mock.calls.map(([{ data }]) => data.name)).toEqual(['ada', 'ada2']);
    for (const once of [host.openForm, form.close, reload]) expect(once).toHaveBeenCalledOnce();
  });

  it('can be cancelled after a refusal', async () => {
    const { run, host, form } = setUp([ask, save], { submissions: [{}] });
    host.request.mockRejectedValue(taken);
    expect((await run()).status).toBe('cancelled');
    expect(form.close).toHaveBeenCalledOnce();
  });

  it.each([save, { customFn: ({ saved }) => saved() }])('is not offered again once saved', async (saving) => {
    const { run, form } = setUp([ask, saving, { customFn: () => false }], { submissions: [{}, {}] });
    expect((await run()).status).toBe('failed');
    expect(form.submitted).toHaveBeenCalledOnce();
  });

  it('is returned to when a confirmation after it is declined', async () => {
    const { run, host } = setUp([ask, confirm, save], { submissions: [{ n: 1 }, { n: 2 }] });
    host.confirm.mockResolvedValueOnce(false);
    await run();
    expect(host.request.mock.calls.map(([{ data }]) => data)).toEqual([{ n: 2 }]);
  });

  it('closes when the run is aborted', async () => {
    const { run, runner, form } = setUp([ask]);
    form.submitted.mockReturnValue(gate().promise);
    const outcome = run();
    await vi.waitFor(() => expect(form.submitted).toHaveBeenCalled());
    runner.abort('go');
    expect((await outcome).status).toBe('aborted');
    expect(form.close).toHaveBeenCalledOnce();
  });
});

describe('validate', () => {
  const steps = [{ actionKey: 'validate' }, { ...save, from: 'validate' }];

  it("gives the page's form as {data}, and hands it the server's field errors", async () => {
    const form = { validate: () => ({ name: 'ada' }), showErrors: vi.fn() };
    const { run, host } = setUp(steps, { page: { form } });
    host.request.mockRejectedValue(taken);
    await run();
    expect(host.request.mock.calls[0][0].data).toEqual({ name: 'ada' });
    expect(form.showErrors).toHaveBeenCalledWith(taken.errors);
  });

  it('stops on an invalid form', async () => {
    const { run, host } = setUp(steps, { page: { form: { validate: () => false } } });
    expect((await run()).status).toBe('failed');
    expect(host.request).not.toHaveBeenCalled();
  });

  it('checks data against fields', async () => {
    const fields = [{ key: 'name', label: 'Name', required: true }];
    const { run } = setUp([{ actionKey: 'validate', fields, data: ({ row }) => row }]);
    expect((await run({ row: { name: ' Ada ' } })).results.validate).toEqual({ data: { name: 'Ada' } });
    expect((await run({ row: { name: ' ' } })).status).toBe('failed');
  });
});
