import { expect, test } from 'vitest';
import { convert, run } from '../convert.fixture.ts';
import { readFormFile } from '../json-files.ts';

const widget = (type, model, options = {}, more = {}) => ({ type, model, name: model, options, ...more });
const form = (data) => readFormFile(Buffer.from(JSON.stringify(data)));
const request = form({
  code: 200,
  data: { id: 1, form_structure: { list: [widget('number', 'days'), widget('input', 'note', { disabled: true })] } },
});
const verdict = form({ id: 2, form_structure: JSON.stringify({ list: [widget('input', 'note')] }) });

const edge = (source, target, flowProperties, more = {}) => ({
  source,
  target,
  flowProperties,
  label: `to ${target}`,
  sort: '1',
  ...more,
});
const leave = {
  id: 5,
  name: '请假',
  classify: 3,
  tpls: [1, 2],
  task: ['all.py'],
  notice: [],
  structure: {
    nodes: [
      { id: 's', clazz: 'start', readonlyTpls: [2] },
      { id: 'x', clazz: 'exclusiveGateway' },
      {
        id: 'boss',
        clazz: 'userTask',
        assignType: 'role',
        assignValue: [4, 5],
        isCounterSign: true,
        cc: [9],
        writeTpls: [2],
        hideTpls: [1],
      },
      { id: 'hr', clazz: 'receiveTask', assignType: 'person', assignValue: [7, 8], activeOrder: 1 },
      { id: 'e', clazz: 'end' },
    ],
    edges: [
      edge('s', 'x', '1'),
      edge('x', 'hr', '1', { sort: '10', conditionExpression: '[{"key":"days","sign":">","value":0}]' }),
      edge('x', 'boss', '1', {
        sort: '9',
        conditionExpression: '[{"key":"days","sign":">","value":3},{"key":"days","sign":"==","value":"1"}]',
      }),
      edge('boss', 'hr', '1', { isExecuteTask: true }),
      edge('boss', 's', '0'),
      edge('boss', 'e', '0'),
      edge('hr', 'e', '2'),
    ],
  },
};

test('a ferry process keeps its routes, signers, rights and hooks', async () => {
  const map = {
    users: { 7: 'hana', 9: 'ivan' },
    roles: { 4: 'manager' },
    hooks: { 'all.py': 'sync' },
    categories: { 3: 'people' },
  };
  const { process, node, edges, faults, references } = await convert(
    { code: 200, data: leave },
    { forms: [verdict, request], map },
  );
  expect(faults).toEqual([]);
  expect(process).toMatchObject({ key: 'ferry-5', name: '请假', category: 'people', notify: { email: false } });
  expect(edges).toEqual(['boss>e on to e', 'boss>hr', 'boss>s on reject', 'hr>e', 's>x', 'x>boss', 'x>hr default']);
  expect(process.edges.filter(({ from }) => from === 'boss').map(({ veto, skipHooks }) => [veto, skipHooks])).toEqual([
    [undefined, undefined],
    [undefined, true],
    [true, true],
  ]);
  expect(node('s').fields).toEqual({ note: 'read', 'note-2': 'read' });
  expect(node('boss')).toMatchObject({
    assign: [{ role: 'manager' }, { role: 'ferry-5' }],
    mode: 'all',
    oneOfEach: true,
    cc: [{ user: 'ivan' }],
    hooks: { leave: ['sync'] },
    fields: { days: 'hidden', note: 'hidden', 'note-2': 'write' },
  });
  expect(node('hr')).toMatchObject({
    assign: [{ user: 'hana' }, { user: 'ferry-8' }],
    mustClaim: true,
    disallow: ['reject'],
  });
  expect([1, 2, 4].map((days) => run(process, { days }).steps)).toEqual([['boss', 'hr'], ['hr'], ['boss', 'hr']]);
  expect(references.filter(({ mapped }) => !mapped)).toEqual([
    { kind: 'roles', id: '5', nodes: ['boss'] },
    { kind: 'users', id: '8', nodes: ['hr'] },
  ]);
});

test('with no forms and no map it is still sound, and says what is missing', async () => {
  const { faults, noteOn } = await convert(leave);
  expect(faults).toEqual([]);
  expect(noteOn(undefined)).toMatch(/template 1 was not given[^]*template 2 was not given/);
  expect(noteOn('boss')).toMatch(/copy to user 9[^]*script all\.py/);
});

test('widgets become fields, and what cannot is noted', async () => {
  const { process, faults, notes } = await convert({
    list: [
      widget(
        'grid',
        'g',
        {},
        {
          columns: [
            {
              span: 12,
              list: [widget('switch', 'urgent'), widget('input', 'code', { pattern: '/^a\\d$/i', required: true })],
            },
          ],
        },
      ),
      widget('radio', 'kind', { showLabel: false, options: [{ value: 'a', label: 'stale' }], defaultValue: 'gone' }),
      widget('select', 'who', { remote: true, remoteFunc: 'userList', multiple: true }),
      widget('select', 'city', { remote: 99 }),
      widget('date', 'when', {
        type: 'datetimerange',
        displayVerify: { type: 'and', list: [{ model: 'urgent', value: 'true' }] },
      }),
      widget('subform', 'items', {}, { columns: [{ list: [widget('input', 'count', { dataType: 'integer' })] }] }),
      widget('input', 'secret', { pattern: '/(?=a)/' }),
      widget('blank', 'slot'),
    ],
  });
  expect(process.form.fields.map(({ label: _, ...field }) => field)).toEqual([
    { key: 'urgent', type: 'switch', span: 12 },
    { key: 'code', type: 'text', span: 12, required: true, pattern: '(?i)^a\\d$' },
    { key: 'kind', type: 'radio', options: [{ value: 'a' }] },
    { key: 'who', type: 'user', multiple: true },
    { key: 'city', type: 'text' },
    { key: 'when', type: 'range', of: 'datetime', showWhen: { field: 'urgent', op: '==', value: true } },
    { key: 'items', type: 'table', fields: [{ key: 'count', type: 'number', label: 'count', decimals: 0 }] },
    { key: 'secret', type: 'text' },
  ]);
  expect(notes.flatMap(({ id }) => id ?? [])).toEqual(['city', 'slot', 'kind', 'secret']);
  expect(faults).toEqual([]);
});

test("wfd's own nodes and conditions are read", async () => {
  const { node, process, faults } = await convert({
    nodes: [
      { id: 's', clazz: 'timerStart' },
      { id: 'w', clazz: 'timerCatch', duration: 'PT2H' },
      { id: 'a', clazz: 'userTask', assignType: 'persongroup', assignValue: ['it'] },
      { id: 'e', clazz: 'end' },
    ],
    edges: [
      { source: 's', target: 'w' },
      { source: 'w', target: 'a', conditionExpression: '${cost > 5}' },
      { source: 'w', target: 'e' },
      { source: 'a', target: 'e' },
    ],
  });
  expect([node('w').hours, node('a').assign, faults]).toEqual([2, [{ role: 'it' }], []]);
  expect([run(process, { cost: 6 }).steps, run(process, { cost: 5 }).steps]).toEqual([['a'], []]);
});

test.each([
  [{ code: 401, msg: 'token expired' }, "a server's refusal (401 token expired)"],
  [{ list: Array(5000).fill({ type: 'input' }) }, 'at most 200 fields'],
  [`${'{"type": "card", "list": ['.repeat(900)}${']}'.repeat(900)}`, 'nested too deeply'],
  [{ hello: 1 }, 'no process or form'],
  [{ nodes: [{ id: 'a' }] }, 'structure.nodes.0 ("a").clazz'],
  [
    {
      nodes: [
        { id: 'a', clazz: 'start' },
        { id: 'a', clazz: 'end' },
      ],
    },
    'Two nodes have the id "a"',
  ],
  ['{"nodes": [\n}', 'Line 2: This is not valid JSON'],
])('bad file %# is refused with its cause', async (file, message) => {
  await expect(convert(file)).rejects.toThrow(message);
});

test('an object where a flag or a message belongs is no crash', async () => {
  const { process } = await convert({ list: [widget('input', 'note', { required: {} })] });
  expect(process.form.fields).toMatchObject([{ key: 'note' }]);
  await expect(convert({ code: 500, msg: { text: 'No' } })).rejects.toThrow("a server's refusal (500)");
});
