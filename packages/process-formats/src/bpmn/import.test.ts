import { expect, test } from 'vitest';
import { bpmn, convert, run, sequence } from '../convert.fixture.ts';

const ends = '<startEvent id="s"/><endEvent id="e"/>';
const tasks = (...ids) => ids.map((id) => `<userTask id="${id}"/>`).join('');
const timer = (duration) => `<timerEventDefinition><timeDuration>${duration}</timeDuration></timerEventDefinition>`;

test('conditions become fields and routes, and a choice gets a default', async () => {
  const { process, edges, noteOn, otherFaults } = await convert(
    bpmn(
      `${ends}${tasks('a', 'big')}<exclusiveGateway id="x"/>`,
      's>a',
      'a>x',
      'x>big||${amount > 100}',
      'x>e||${amount <= 100}',
      'big>e',
    ),
  );
  expect(edges).toContain('x>e default');
  expect(noteOn('x')).toMatch(/now a number field[^]*had no default/);
  expect(otherFaults).toEqual([]);
  expect([run(process, { amount: 101 }).steps, run(process, { amount: 100 }).steps]).toEqual([['a', 'big'], ['a']]);
  expect(new Set(process.nodes.map(({ position }) => position.x)).size).toBe(5);
});

test('a choice with no usable conditions becomes buttons on the task before it, or a task of its own', async () => {
  const flows = ['a>x', 'x>b|Later|${service.busy()}', 'x>e|Reject', 'x>c|Yes', 'b>e', 'c>e', 's>a'];
  const afterTask = await convert(bpmn(`${ends}${tasks('a', 'b', 'c')}<exclusiveGateway id="x"/>`, ...flows));
  expect(afterTask.edges).toEqual(['a>b on Later', 'a>c', 'a>e on reject', 'b>e', 'c>e', 's>a']);
  expect(afterTask.noteOn('x_b')).toContain('${service.busy()} cannot be carried over');

  const afterHook = await convert(
    bpmn(`${ends}${tasks('b', 'c')}<scriptTask id="a" name="Look up"/><exclusiveGateway id="x"/>`, ...flows),
  );
  expect([afterHook.node('a').hook, afterHook.node('x').type, afterHook.otherFaults]).toEqual(['look-up', 'task', []]);
});

test('lanes, candidates, variables and multi-instance say who signs', async () => {
  const file = bpmn(
    `<laneSet><lane id="l" name="Head Office"><flowNodeRef>a</flowNodeRef></lane></laneSet>
    <startEvent id="s" flowable:initiator="who"/><task id="a"/>
    <userTask id="b" flowable:candidateGroups="hr, it" flowable:candidateUsers="kim" flowable:assignee="\${who}"/>
    <userTask id="c" flowable:assignee="\${one}"><multiInstanceLoopCharacteristics flowable:collection="\${board}">
      <completionCondition>\${nrOfCompletedInstances / nrOfInstances >= 0.6}</completionCondition>
    </multiInstanceLoopCharacteristics></userTask><serviceTask id="d"/>`,
    's>a',
    'a>b',
    'b>c',
    'c>d',
  );
  const { node, references, faults } = await convert(file, {
    map: { roles: { hr: 'people' }, steps: { d: [{ user: 'ada' }] } },
  });
  expect(node('a').assign).toEqual([{ role: 'head-office' }]);
  expect(node('b')).toMatchObject({
    assign: [{ variable: 'creator' }, { user: 'kim' }, { role: 'people' }, { role: 'it' }],
    fields: { board: 'write' },
  });
  expect(node('c')).toMatchObject({ assign: [{ field: 'board' }], mode: { ratio: 0.6 } });
  expect(node('d')).toMatchObject({ type: 'task', assign: [{ user: 'ada' }] });
  expect(references.map(({ kind, id, mapped }) => [kind, id, mapped])).toEqual([
    ['roles', 'Head Office', undefined],
    ['users', 'kim', undefined],
    ['roles', 'hr', 'people'],
    ['roles', 'it', undefined],
  ]);
  expect(faults).toEqual([]);
});

test('timers wait, boundary timers are deadlines, and a race is a task', async () => {
  const { node, edges, noteOn, otherFaults } = await convert(
    bpmn(
      `${ends}${tasks('a', 'b', 'nag')}<intermediateCatchEvent id="w">${timer('P1DT12H')}</intermediateCatchEvent>
      <boundaryEvent id="late" attachedToRef="a">${timer('PT30M')}</boundaryEvent>
      <boundaryEvent id="slow" attachedToRef="b" cancelActivity="false">${timer('PT2H')}</boundaryEvent>
      <eventBasedGateway id="race"/><intermediateCatchEvent id="paid" name="Paid"><messageEventDefinition/></intermediateCatchEvent>
      <intermediateCatchEvent id="week">${timer('P1W')}</intermediateCatchEvent>`,
      's>w',
      'w>a',
      'a>race',
      'late>b',
      'b>e',
      'slow>nag',
      'nag>e',
      'race>paid',
      'race>week',
      'paid>e',
      'week>b',
    ),
  );
  expect(edges).toEqual(['a>b on timeout', 'a>race', 'b>e', 'race>b on timeout', 'race>e', 's>w', 'w>a']);
  expect([node('w').hours, node('a').deadline, node('b').deadline, node('race').deadline.hours]).toEqual([
    36,
    { hours: 0.5, action: 'edge' },
    { hours: 2, action: 'remind' },
    168,
  ]);
  expect(noteOn('nag')).toContain('left out');
  expect(otherFaults).toEqual([]);
});

test('nested sub-processes join their branches, and an error end leaves by its boundary', async () => {
  const inner = `<subProcess id="inner"><startEvent id="s2"/>${tasks('a', 'b')}${sequence('s2>a', 's2>b')}</subProcess>`;
  const outer = `<subProcess id="outer"><startEvent id="s1"/>${inner}${tasks('c')}<exclusiveGateway id="x"/><endEvent id="e1"/>
    <endEvent id="bad"><errorEventDefinition/></endEvent>${sequence('s1>inner', 'inner>c', 'c>x', 'x>e1|Yes', 'x>bad|Broken')}</subProcess>`;
  const { process, node, otherFaults } = await convert(
    bpmn(
      `${ends}${outer}${tasks('after', 'mend')}<boundaryEvent id="caught" attachedToRef="outer"><errorEventDefinition/></boundaryEvent>
      <callActivity id="call" calledElement="audit"/>`,
      's>outer',
      'outer>after',
      'after>call',
      'call>e',
      'caught>mend',
      'mend>e',
    ),
  );
  expect(otherFaults).toEqual([]);
  expect(node('call')).toMatchObject({ type: 'subprocess', process: 'audit' });
  expect(run(process)).toMatchObject({ steps: ['a', 'b', 'c', 'after'], status: 'completed' });
  expect(run(process, {}, { c: 'Broken' }).steps).toEqual(['a', 'b', 'c', 'mend']);
});

test('a sub-process that ends with a sub-process goes on once', async () => {
  const inner = `<subProcess id="inner">${tasks('a')}</subProcess>`;
  const { edges } = await convert(bpmn(`${ends}<subProcess id="outer">${inner}</subProcess>`, 's>outer', 'outer>e'));
  expect(edges).toEqual(['a>e', 's>a']);
});

test('whatever is left out is listed by id and name', async () => {
  const { notes } = await convert(
    bpmn(
      `${ends}<userTask id="a" name="A" flowable:formKey="f"><standardLoopCharacteristics/></userTask><dataObject id="data" name="Invoice"/>
      <subProcess id="events" name="On cancel" triggeredByEvent="true"><task id="undo" name="Undo"/></subProcess>`,
      's>a',
      'a>e',
      'a>nowhere',
    ),
  );
  expect(notes.map(({ id, name }) => `${id} ${name}`)).toEqual([
    'a A',
    'a A',
    'data Invoice',
    'events On cancel',
    'undo Undo',
    'a_nowhere undefined',
  ]);
});

test('the declared encoding and the drawing are kept', async () => {
  const shape = (id, x) =>
    `<di:BPMNShape bpmnElement="${id}"><dc:Bounds x="${x}" y="82" width="36" height="36"/></di:BPMNShape>`;
  const drawing = `<di:BPMNDiagram xmlns:di="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC">
    <di:BPMNPlane>${shape('s', 282)}${shape('e', 82)}</di:BPMNPlane></di:BPMNDiagram></definitions>`;
  const file = bpmn('<startEvent id="s" name="Prüfung"/><endEvent id="e"/>', 's>e')
    .replace('UTF-8', 'ISO-8859-1')
    .replace('</definitions>', drawing);
  const { node, notes } = await convert(Buffer.from(file, 'latin1'));
  expect([node('s').name, notes]).toEqual(['Prüfung', []]);
  expect(node('s').position.x - node('e').position.x).toBe(340);
});

test.each([
  [bpmn(`${ends}\n<task id="a"></userTask>`), /Line 4: This is not a valid BPMN/],
  [bpmn(ends, 's>e').slice(0, -30), /not a valid BPMN/],
  [bpmn(ends, 's>e').replace('</process></definitions>', ''), /not a valid BPMN/],
  ['<html></html>', /not a valid BPMN/],
  [bpmn(`${'<subProcess>'.repeat(5000)}${'</subProcess>'.repeat(5000)}`), /nested at most 100 deep/],
  [bpmn(''), /no process with steps/],
  [bpmn(tasks(...Array.from({ length: 700 }, (_, n) => `t${n}`))), /at most 300 nodes/],
])('bad file %# is refused with its cause', async (file, message) => {
  await expect(convert(file)).rejects.toThrow(message);
});
