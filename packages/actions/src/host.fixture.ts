import { vi } from 'vitest';
import { actionsFor, createRunner } from './index.ts';

/** A host whose user submits `submissions` one after another, and then cancels. */
export function setUp(steps, { submissions = [], page = {}, appSteps = {} } = {}) {
  const form = { submitted: vi.fn(async () => submissions.shift()), close: vi.fn() };
  const host = {
    confirm: vi.fn(async () => true),
    openForm: vi.fn(() => form),
    request: vi.fn(async () => ({})),
    notify: vi.fn(),
  };
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  logged.mockClear();
  const reload = vi.fn();
  const runner = createRunner(actionsFor().withSteps(appSteps).define({ go: steps }), {
    host,
    page: () => ({ name: 'Users', reload, ...page }),
    rowKey: (row) => row.id,
  });
  return { host, form, logged, reload, runner, run: (options) => runner.run('go', options) };
}

export function gate() {
  let open;
  const promise = new Promise((resolve) => (open = resolve));
  return { promise, open };
}
