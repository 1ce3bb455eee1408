import { describe, expect, it, vi } from 'vitest';
import { gate, setUp } from './host.fixture.ts';
import { actionsFor } from './index.ts';

const gives = (alias, result) => ({ alias, customFn: () => result });
const echo = (step) => ({ alias: 'echo', customFn: ({ params }) => params, ...step });

describe('steps', () => {
  it('run in order, each awaited', async () => {
    const first = gate();
    const started = vi.fn(() => first.promise);
    const second = vi.fn();
    const outcome = setUp([{ customFn: started }, { customFn: second }]).run();
    await vi.waitFor(() => expect(started).toHaveBeenCalled());
    expect(second).not.toHaveBeenCalled();
    first.open();
    expect((await outcome).status).toBe('done');
    expect(second).toHaveBeenCalledOnce();
  });

  it("are found among the page's, then the app's", async () => {
    const { run } = setUp([{ actionKey: 'both' }, { actionKey: 'appOnly', size: 3 }], {
      page: { steps: { both: () => 'page' } },
      appSteps: { both: () => 'app', appOnly: ({ params }) => params.size },
    });
    expect((await run()).results).toEqual({ both: 'page', appOnly: 3 });
  });

  it('are given the page, the row, the selection and all earlier results', async () => {
    const last = vi.fn();
    await setUp([gives('a', 1), gives('b', 2), { customFn: last }]).run({ row: { id: 7 }, rows: [{ id: 8 }] });
    expect(last.mock.calls[0][0]).toMatchObject({
      page: { name: 'Users' },
      row: { id: 7 },
      rows: [{ id: 8 }],
      results: { a: 1, b: 2 },
    });
  });

  it('cache under alias, or else actionKey, and count undefined as true', async () => {
    const { run } = setUp([{ actionKey: 'initTable' }, { actionKey: 'simpleReq', url: '/a', alias: 'sent' }]);
    expect(await run()).toEqual({ status: 'done', results: { initTable: true, sent: { data: {} } } });
  });

  it('compute parameters that are functions', async () => {
    const { run } = setUp([echo({ url: async ({ row }) => `/users/${row.id}` })]);
    expect((await run({ row: { id: 7 } })).results.echo).toEqual({ url: '/users/7' });
  });

  it('that nobody supplies fail by name', async () => {
    const { run, host } = setUp([{ actionKey: 'toString' }]);
    expect((await run()).status).toBe('failed');
    expect(host.notify).toHaveBeenCalledWith('error', 'There is no step called "toString".');
  });
});

describe('from', () => {
  it('deep-merges one result over the parameters, and changes neither', async () => {
    const data = { keep: 1, deep: { keep: 2, both: 'own' }, list: [1, 2] };
    const result = { data: { deep: { both: 'result' }, list: [3] } };
    const { results } = await setUp([gives('x', result), echo({ from: 'x', data })]).run();
    expect(results.echo).toEqual({ data: { keep: 1, deep: { keep: 2, both: 'result' }, list: [3] } });
    expect(data.deep.both).toBe('own');
    expect(result.data.deep).toEqual({ both: 'result' });
  });

  it('merges several results under their names', async () => {
    const { run } = setUp([gives('x', { a: 1 }), gives('y', 2), echo({ from: ['x', 'y'], x: { b: 2 } })]);
    expect((await run()).results.echo).toEqual({ x: { a: 1, b: 2 }, y: 2 });
  });

  it('treats __proto__ in an answer as an ordinary key', async () => {
    const answer = JSON.parse('{"data": {"__proto__": {"admin": true}}}');
    const { results } = await setUp([gives('x', answer), echo({ from: 'x', data: {} })]).run();
    expect(results.echo.data.admin).toBeUndefined();
    expect({}.admin).toBeUndefined();
  });

  it('says what to do with a result that is no object', async () => {
    const { error } = await setUp([gives('x', 5), echo({ from: 'x' })]).run();
    expect(error.message).toContain("from: ['x']");
  });
});

describe('a failure', () => {
  it.each([false, 0, '', null, NaN])('by the result %s stops the run, logs it and shows onError', async (result) => {
    const later = vi.fn();
    const { run, host, logged } = setUp([{ ...gives('check', result), onError: 'No.' }, { customFn: later }]);
    expect((await run()).status).toBe('failed');
    expect(later).not.toHaveBeenCalled();
    expect(logged.mock.calls[0][0]).toBe('Page "Users": action "go" stopped at step 1 (check).');
    expect(host.notify.mock.calls).toEqual([['error', 'No.']]);
  });

  it('by a throw calls an onError function instead of showing anything', async () => {
    const error = new Error('Broken');
    const onError = vi.fn();
    const { run, host, logged } = setUp([{ customFn: () => Promise.reject(error), onError }]);
    expect(await run({ row: { id: 1 } })).toMatchObject({ status: 'failed', error });
    expect(onError.mock.calls[0][0]).toMatchObject({ error, row: { id: 1 } });
    expect(logged.mock.calls[0][1]).toBe(error);
    expect(host.notify).not.toHaveBeenCalled();
  });

  it('in onError or in a listener leaves the action able to run again', async () => {
    const fail = () => JSON.parse('{');
    const { run, runner } = setUp([{ customFn: () => false, onError: fail }]);
    runner.subscribe(fail);
    expect((await run()).status).toBe('failed');
    expect(runner.isRunning('go')).toBe(false);
  });
});

describe('a run', () => {
  it('emits its steps', async () => {
    const { run, runner } = setUp([gives('a', 1), gives('b', false)]);
    const events = [];
    const stop = runner.subscribe(({ type, step }) => events.push(step ? `${type} ${step}` : type));
    await run();
    stop();
    await run();
    expect(events).toEqual(['started', 'step-started a', 'step-done a', 'step-started b', 'step-failed b', 'finished']);
  });

  it.each(['runner', 'signal'])('is aborted quietly by its %s, even in a step that never ends', async (by) => {
    const stuck = vi.fn(() => gate().promise);
    const later = vi.fn();
    const { run, runner, host, logged } = setUp([{ customFn: stuck, onError: 'No.' }, { customFn: later }]);
    const controller = new AbortController();
    const outcome = run({ signal: controller.signal });
    await vi.waitFor(() => expect(stuck).toHaveBeenCalled());
    (by === 'runner' ? runner : controller).abort();
    expect((await outcome).status).toBe('aborted');
    expect(stuck.mock.calls[0][0].signal.aborted).toBe(true);
    for (const unused of [later, host.notify, logged]) expect(unused).not.toHaveBeenCalled();
  });

  it('happens once on a double click, but once for each row, and again afterwards', async () => {
    const step = vi.fn();
    const { run } = setUp([{ customFn: step }]);
    await Promise.all([run({ row: { id: 1 } }), run({ row: { id: 1 } }), run({ row: { id: 2 } })]);
    expect(step).toHaveBeenCalledTimes(2);
    await run({ row: { id: 1 } });
    expect(step).toHaveBeenCalledTimes(3);
  });
});

it('refuses faulty definitions and unknown names where no type checker ran', () => {
  expect(() => setUp([{ url: '/a' }])).toThrow('needs either actionKey or customFn');
  expect(() => setUp([echo({ from: 'later' }), gives('later', 1)])).toThrow('takes from "later"');
  expect(() => actionsFor().withSteps({ validate() {} })).toThrow('is a built-in step');
  expect(() => setUp([]).runner.run('stop')).toThrow('no action called "stop"');
});
