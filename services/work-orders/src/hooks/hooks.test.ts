import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, scratchFolder, until } from '@orrery/test-kit';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { act, API, draw, read, useOffice } from '../office.fixture.ts';
import { startReceiver } from './receiver.fixture.ts';

const office = useOffice({ ORRERY_ALLOW_SCRIPTS: 'on', ORRERY_WEBHOOK_ALLOW: '127.0.0.1' });

let made = 0;
const add = (hook) => office.admin.post(`${API}/hooks`, { key: `hook-${(made += 1)}`, name: 'A hook', ...hook });
const runsOf = async ({ key }, status) =>
  (await office.admin.get(`${API}/hook-runs?hook=${key}&status=${status}`)).items;
const firstRun = (hook, status) => until(`a run that is ${status}`, async () => (await runsOf(hook, status))[0]);
const tryOut = async ({ key }, data = {}) =>
  (await office.admin.post(`${API}/hooks/${key}/test`, { data })).attempts[0];
const shell = (script, more = {}) => add({ kind: 'shell', script, ...more });
const reaching = (order, node) =>
  until(`the step ${node}`, async () => {
    const now = await read(office.admin, order);
    return now.tasks[0]?.node === node && now;
  });
const waitingFor = ({ key }, ...more) =>
  office.publish(
    draw(['start > call > a > end', ...more], { nodes: { call: { type: 'hook', hook: key, output: ['amount'] } } }),
  );

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // Where nothing reaps orphans, an ended one stays listed.
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('a process-wide webhook hears of every step, signed as Standard Webhooks says', async () => {
  const { url, requests } = await startReceiver();
  const hook = await add({ kind: 'webhook', url });
  const key = await office.publish({ ...draw(['start > a > end']), hooks: { enter: [hook.key], leave: [hook.key] } });
  const order = await office.start(key, { amount: 7 }, { title: '采购 ✓' });
  await until('the first three calls', () => requests.length === 3);
  await act(office.ada, order, 'approve');
  await until('six runs', async () => (await runsOf(hook, 'succeeded')).length === 6);

  const payloads = requests.map(({ body, headers }) => new Webhook(hook.secret).verify(body, headers));
  expect(payloads.map(({ type, node }) => `${type} ${node}`)).toEqual(
    ['start', 'a', 'end'].flatMap((node) => [`step.enter ${node}`, `step.leave ${node}`]),
  );
  expect(payloads[3]).toMatchObject({
    actor: 'ada',
    outcome: 'approve',
    order: { title: '采购 ✓', data: { amount: 7 } },
  });
  expect((await office.admin.send('DELETE', `${API}/hooks/${hook.key}`)).body.code).toBe('in-use');
});

test('a failure undoes nothing, is retried, and then waits for a manual retry under the same id', async () => {
  const { url, requests, reply } = await startReceiver({ status: 500, body: 'down' });
  const hook = await add({ kind: 'webhook', url, retries: 1 });
  const key = await office.publish(
    draw(['start > a > end'], { nodes: { a: { assign: [{ user: 'ada' }], hooks: { leave: [hook.key] } } } }),
  );
  const order = await act(office.ada, await office.start(key), 'approve');
  const { id } = await firstRun(hook, 'failed');
  expect((await read(office.cleo, order)).status).toBe('completed');

  reply.status = 200;
  await office.admin.post(`${API}/hook-runs/${id}/retry`);
  await firstRun(hook, 'succeeded');
  const failure = { ok: false, code: 500, output: '"down"', ms: expect.any(Number) };
  expect(await office.admin.get(`${API}/hook-runs/${id}`)).toMatchObject({
    by: 'admin',
    attempts: [failure, failure, { ok: true }],
  });
  expect(requests.map(({ headers }) => headers['webhook-id'])).toEqual([id, id, id]);
  expect((await office.admin.send('POST', `${API}/hook-runs/${id}/retry`)).status).toBe(409);
});

test('a hook node waits, takes only its own fields, and can be retried when the form refuses them', async () => {
  const { url, reply } = await startReceiver({ body: { data: { amount: 'many' } } });
  const hook = await add({ kind: 'webhook', url });
  const order = await office.start(await waitingFor(hook));
  const failed = await firstRun(hook, 'failed');
  expect(failed.attempts[0].error).toContain('The form refused');
  expect((await reaching(order, 'call')).tasks[0].candidates).toEqual(['role:admin']);

  reply.body = { data: { amount: 42, other: 1 }, comment: 'Priced' };
  await office.admin.post(`${API}/hook-runs/${failed.id}/retry`);
  const moved = await reaching(order, 'a');
  expect(moved.data).toEqual({ amount: 42 });
  expect(moved.history).toContainEqual(expect.objectContaining({ action: 'hook', comment: 'Priced' }));
});

test('a hook node that fails for good leaves by its error edge', async () => {
  const hook = await shell('echo broken >&2; exit 3', { retries: 0 });
  const process = draw(['start > call > a > end', 'b > end'], { nodes: { call: { type: 'hook', hook: hook.key } } });
  process.edges.push({ from: 'call', to: 'b', on: 'error' });
  await reaching(await office.start(await office.publish(process)), 'b');
  expect(await tryOut(hook)).toMatchObject({ ok: false, code: 3, output: 'broken\n' });
});

test.skipIf(!findProgram('python3'))('a Python script reads the order and sets a field (needs python3)', async () => {
  const script =
    'import json, sys\nd = json.load(sys.stdin)["order"]["data"]\nprint("好")\nprint(json.dumps({"data": {"amount": d["amount"] * 2}}))';
  const order = await office.start(await waitingFor(await add({ kind: 'python', script })), { amount: 21 });
  expect((await reaching(order, 'a')).data.amount).toBe(42);
});

test("a script gets a clean environment, and ferry's argument as text that no shell parses", async () => {
  const names = (await tryOut(await shell('\ufeffenv\r\n'))).output.match(/^\w+(?==)/gm);
  expect(names.filter((name) => !['PWD', 'SHLVL', '_'].includes(name)).sort()).toEqual([
    'HOME',
    'LANG',
    'PATH',
    'TMPDIR',
  ]);

  const data = { note: `'; echo one; "$(echo two)" \`echo three\`` };
  const { output } = await tryOut(await shell('printf %s "$1"', { ferryArgument: true }), data);
  expect(JSON.parse(output)).toEqual({ id: 0, title: 'Test run', priority: 1, form_data: [data] });
  expect((await tryOut(await shell('echo $#'), data)).output).toBe('0\n');
});

test('a script is stopped at its limits, with all that it started', async () => {
  const slow = await tryOut(await shell('sleep 300 & echo $!; wait', { timeoutSeconds: 3 }));
  expect(slow.error).toBe('Stopped: it ran for more than 3 s.');
  await until('its child to end', () => !isRunning(Number(slow.output)));
  const loud = await tryOut(await shell('yes'));
  expect(loud).toMatchObject({ truncated: true, error: 'Stopped: it wrote more than 1 MB.' });
  expect(loud.output.length).toBeLessThan(33_000);
});

test('a script ends with a killed service, and runs again after it', async () => {
  const mark = join(scratchFolder(), 'pid');
  const order = await office.start(
    await waitingFor(await shell(`[ -f '${mark}' ] && exit; echo $$ > '${mark}'; sleep 300`)),
  );
  const pid = await until('the script to start', () => Number(readFileSync(mark, 'utf8')));
  await office.service.kill();
  await until('the script to end', () => !isRunning(pid));
  await office.service.restart();
  expect((await reaching(order, 'a')).status).toBe('open');
});

test('scripts need their own permission, and designers see no address, secret or script', async () => {
  const grants = ['create', 'edit', 'delete', 'test'].map((name) => `WORK:design:hook:${name}`);
  const owner = await office.hire('owen', { grants });
  const { url } = await startReceiver();
  const [script, webhook] = [await shell('true'), await add({ kind: 'webhook', url })];
  const asScript = { name: 'Mine', kind: 'shell', script: 'true' };
  for (const call of [
    ['POST', `${API}/hooks`, { ...asScript, key: 'mine' }],
    ['PUT', `${API}/hooks/${webhook.key}`, asScript],
    ['PUT', `${API}/hooks/${script.key}`, { name: 'Mine', kind: 'webhook', url }],
    ['POST', `${API}/hooks/${script.key}/test`, {}],
    ['DELETE', `${API}/hooks/${script.key}`],
  ])
    expect((await owner.send(...call)).status).toBe(403);
  expect((await owner.put(`${API}/hooks/${webhook.key}`, { name: 'New', kind: 'webhook', url })).secret).toBe(
    webhook.secret,
  );

  const designer = await office.hire('dee', { grants: ['WORK:design:process'] });
  const { items } = await designer.get(`${API}/hooks?pageSize=200`);
  expect(items).toHaveLength(made);
  expect(items.flatMap((hook) => hook.url ?? hook.secret ?? hook.script ?? [])).toEqual([]);
});

test('scripts are off until the operator turns them on', async () => {
  const hook = await shell('echo ran');
  await office.service.restart({ ORRERY_ALLOW_SCRIPTS: '' });
  expect(await tryOut(hook)).toMatchObject({
    ok: false,
    output: '',
    error: expect.stringContaining('Scripts are off'),
  });
  await expect(shell('true')).rejects.toThrow('scripts-off');
});
