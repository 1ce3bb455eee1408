import { processSchema } from '@orrery/workflow';
import { expect, test } from 'vitest';
import { convert } from '../convert.fixture.ts';
import { exportBpmn } from './export.ts';

const purchase = processSchema.parse({
  format: 1,
  key: '1purchase',
  name: { en: 'Buy <it> & "pay"', 'zh-CN': '采购' },
  description: 'Two\nlines',
  admins: [{ role: 'buyer' }],
  form: { fields: [{ key: 'amount', type: 'number', required: true }] },
  nodes: [
    { id: 'start', type: 'start', position: { x: 0.5, y: -20 } },
    {
      id: '经理 审批',
      type: 'task',
      name: 'Manager',
      assign: [{ variable: 'creatorLeader' }],
      deadline: { hours: 4, action: 'edge' },
    },
    { id: 'size', type: 'exclusive' },
    { id: 'finance', type: 'task', assign: [{ role: 'finance' }], mode: { ratio: 0.5 }, fields: { amount: 'write' } },
    { id: 'wait', type: 'timer', hours: 1 / 7 },
    { id: 'book', type: 'hook', hook: 'erp' },
    { id: 'constructor', type: 'subprocess', process: 'audit' },
    { id: 'end', type: 'end', result: 'rejected' },
  ],
  edges: [
    { from: 'start', to: '经理 审批' },
    { from: '经理 审批', to: 'size' },
    { from: '经理 审批', to: 'start', on: 'reject', label: { en: 'Back', 'zh-CN': '退回' } },
    { from: '经理 审批', to: 'end', on: 'timeout' },
    { from: 'size', to: 'finance', when: { field: 'amount', op: '>=', value: 5000 }, points: [{ x: 1, y: 2 }] },
    { from: 'size', to: 'end', default: true },
    { from: 'finance', to: 'wait' },
    { from: 'wait', to: 'book' },
    { from: 'book', to: 'end', on: 'error' },
    { from: 'book', to: 'constructor' },
    { from: 'constructor', to: 'end' },
  ],
});

test('an export imports back to the same process, also an unfinished one', async () => {
  const unfinished = { ...purchase, edges: [...purchase.edges.slice(4, 5), { from: 'size', to: 'gone' }] };
  for (const process of [purchase, unfinished, { ...purchase, nodes: [], edges: [] }]) {
    const back = await convert(await exportBpmn(process));
    expect([back.process, back.notes]).toEqual([process, []]);
  }
});

test("changes made in another tool outrank the export's own settings", async () => {
  const edited = (await exportBpmn(purchase))
    .replace('name="Manager"', 'name="Boss"')
    .replace('candidateGroups="finance"', 'candidateGroups="audit"')
    .replace('amount &gt;= 5000', 'amount &gt; 10')
    .replace('PT4H', 'PT8H')
    .replace('sourceRef="finance" targetRef="wait"', 'sourceRef="finance" targetRef="added"')
    .replace(
      '</bpmn:process>',
      '<bpmn:userTask id="added"/><bpmn:sequenceFlow id="new" sourceRef="added" targetRef="wait"/></bpmn:process>',
    );
  const { process, node, edges, otherFaults } = await convert(edited);
  expect(node('经理 审批')).toMatchObject({ name: 'Boss', deadline: { hours: 8 } });
  expect(node('finance')).toMatchObject({ assign: [{ role: 'audit' }], fields: { amount: 'write' } });
  expect(process.edges[4].when).toEqual({ field: 'amount', op: '>', value: 10 });
  expect(edges).toEqual(expect.arrayContaining(['finance>added', 'added>wait']));
  expect([edges.length, otherFaults]).toEqual([12, []]);
});

test('a tool that drops our settings still sees the routes and the people', async () => {
  const { node, edges } = await convert((await exportBpmn(purchase)).replace(/ orrery:settings="[^"]*"/g, ''));
  expect(node('finance')).toMatchObject({ assign: [{ role: 'finance' }], mode: { ratio: 0.5 } });
  expect(edges).toEqual(expect.arrayContaining(['size>end default', 'book>end on error', '_____>end on timeout']));
});
