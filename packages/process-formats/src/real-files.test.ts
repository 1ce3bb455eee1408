import { readdirSync, readFileSync } from 'node:fs';
import { inputs } from '@orrery/test-kit';
import { beforeEach, expect, test } from 'vitest';
import { convert, run } from './convert.fixture.ts';
import { exportBpmn, readFormFile } from './index.ts';

beforeEach(({ skip }) => skip(inputs.missing, inputs.skipReason));

const read = (file) => readFileSync(inputs.path(file));
const filesIn = (folder) =>
  readdirSync(inputs.path(folder))
    .filter((name) => !name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

test('every file gives a draft that survives export, and all but one lack only people', async () => {
  const unsound = [];
  for (const file of ['bpmn/miwg', 'bpmn/flowable', 'bpmn/camunda', 'ferry', 'forms', 'processes'].flatMap(filesIn)) {
    const { process, otherFaults } = await convert(read(file));
    expect((await convert(await exportBpmn(process))).process, file).toEqual(process);
    if (otherFaults.length > 0) unsound.push(file);
  }
  expect(unsound).toEqual(['bpmn/miwg/B.2.0.bpmn']);
}, 180_000);

test('no step of a BPMN file is dropped silently', async () => {
  const steps = /<(?:\w+:)?(?:task|\w+Task|callActivity|subProcess|\w+Gateway)\s(?:[^>]*\s)?id="([^"]+)"/g;
  for (const file of filesIn('bpmn/miwg')) {
    const { processes } = await convert(read(file));
    const drafts = await Promise.all(processes.map(({ id }) => convert(read(file), { process: id })));
    const known = new Set(drafts.flatMap(({ process, notes }) => [...process.nodes, ...notes].map(({ id }) => id)));
    const ids = [...read(file).toString().matchAll(steps)]
      .filter(([tag]) => !/global/i.test(tag.split(/\s/)[0]))
      .map(([, id]) => id);
    expect(ids.length, file).toBeGreaterThan(0);
    expect(
      ids.filter((id) => !known.has(id)),
      file,
    ).toEqual([]);
  }
}, 180_000);

test.each([
  ['bpmn/flowable/VacationRequest.bpmn20.xml', { vacationApproved: 'true' }, ['handleRequest', 'sendApprovalMail']],
  [
    'bpmn/flowable/VacationRequest.bpmn20.xml',
    { vacationApproved: 'false' },
    ['handleRequest', 'adjustVacationRequestTask'],
  ],
  ['bpmn/flowable/ParallelGatewayTest.testForkJoin.bpmn20.xml', {}, ['receivePayment', 'shipOrder', 'archiveOrder']],
  ['bpmn/miwg/C.1.1.bpmn', { approved: true }, ['assignApprover', 'approveInvoice', 'prepareBankTransfer']],
  ['bpmn/miwg/C.1.1.bpmn', { clarified: 'no' }, ['assignApprover', 'approveInvoice', 'reviewInvoice']],
])('%s runs to its end with %j', async (file, data, steps) => {
  expect(run((await convert(read(file))).process, data)).toEqual({ steps, status: 'completed', errors: [] });
});

test("ferry's purchase goes to finance from 5,000", async () => {
  const forms = [readFormFile(read('ferry/ferry-purchase.template.json'))];
  const { process, node } = await convert(read('ferry/ferry-purchase.process.json'), { forms });
  const route = (amount) => run(process, { amount }).steps.map((id) => node(id).name);
  expect(route(5000)).toEqual(['部门负责人审批', '财务会签', '采购下单', '验收入库', '发票登记']);
  expect(route(4999)).toEqual(['部门负责人审批', '采购下单', '验收入库', '发票登记']);
  expect(run(process, { amount: 5000 }).status).toBe('completed');
});
