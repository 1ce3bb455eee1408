// Sound files of each kind that Orrery reads, for the generators to change.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { exportBpmn } from '@orrery/process-formats';
import { BUNDLED_APPS } from '@orrery/routes';
import { writeTable } from '@orrery/tables';
import { repositoryRoot } from '@orrery/test-kit';
import { PROCESSES } from '../../deploy/src/demo/work-orders/processes.ts';
import { bpmn } from '../../packages/process-formats/src/convert.fixture.ts';
import { EVERYTHING } from './everything.ts';

const bytesOf = (file) => Buffer.from(typeof file === 'string' ? file : JSON.stringify(file, null, 1));
const cells = (line) => line.split('|').map((cell) => (/^-?[\d.]+$/.test(cell) ? Number(cell) : cell));

function tables(header, ...lines) {
  return Promise.all(['csv', 'xlsx'].map((format) => buffer(writeTable(format, cells(header), lines.map(cells)))));
}

export const PEOPLE = await tables(
  'Username|Name|Email|Department|Roles|Phone|Post|工号',
  'noor|Noor Aziz|noor@portal.test|works|employee|+1 555 0100|fitter|17',
  'li.na|李娜|li.na@portal.test|Works|employee, clerk||Fitter|18',
);

export const PARTS = await tables('Width|Height|label', '1.5|2|good', '9|2|wide', '-3|0.25|good');

const MENU_ROWS = [
  'menu_id|menu_name|parent_id|order_num|path|component|is_frame|menu_type|visible|status|perms',
  '1|仓库|0|1|stores||1|M|0|0|',
  '10|零件|1|2|part|stores/part/index|1|C|0|0|stores:part:list',
  '11|盘点|1|1|count|stores/count/index|1|C|1|1|stores:count:list',
  '100|新增|10|1|#||1|F|0|0|stores:part:add',
];
const [menuHeader, ...menuRows] = MENU_ROWS.map(cells);

const ROUTE_FILE = `import Layout from '@/layout';
const base = '/stock';
export const open = [{ path: '/help', component: () => import('@/views/help'), hidden: true }];
const stock = { path: base, component: Layout, meta: { title: t('Stock'), roles: ['clerk'] },
  children: [
    { path: 'order/:id', name: 'Order', component: () => import('@/views/order'), meta: { keepAlive: false } },
    { path: \`list\`, component: require('@/views/list').default, meta: { order: -1 } },
  ] } as Route;
export default createRouter({ routes: [...open, stock, { path: '*', redirect: '/404' }] });`;

export const RESOURCE_FILES = BUNDLED_APPS.map((app) =>
  readFileSync(path.join(repositoryRoot, 'subapps', app, 'resources.json')),
);

export const MENUS = [
  ...(await tables(...MENU_ROWS)),
  bytesOf({ data: menuRows.map((row) => Object.fromEntries(row.map((cell, place) => [menuHeader[place], cell]))) }),
  bytesOf(ROUTE_FILE),
];

const widget = (type, model, options = {}, more = {}) => ({ type, model, name: model, options, ...more });
const choices = [{ value: 'a', label: 'A', children: [{ value: 'b' }] }, { value: 2 }];
const widgets = [
  widget('number', 'days', { min: 0, max: 9, precision: 1, defaultValue: 1 }),
  widget('input', 'note', { pattern: '/^a+$/', maxlength: 9 }, { rules: [{ required: true, message: 'Say why' }] }),
  widget('select', 'kind', { options: choices, multiple: true, defaultValue: ['a'] }),
  widget('cascader', 'place', {
    options: choices,
    displayVerify: { type: 'and', list: [{ model: 'days', value: 1 }] },
  }),
  widget('grid', 'row', {}, { columns: [{ span: 12, list: [widget('date', 'when', { type: 'daterange' })] }] }),
  widget('subform', 'lines', {}, { columns: [{ list: [widget('switch', 'urgent', { defaultValue: true })] }] }),
];

export const FERRY_FORM = bytesOf({ code: 200, data: { id: 1, name: 'Leave', form_structure: { list: widgets } } });

const flow = (source, target, more = {}) => ({ source, target, flowProperties: '1', sort: '1', ...more });
const structure = {
  nodes: [
    { id: 's', clazz: 'start', label: 'Ask', x: 10, y: 20 },
    { id: 'x', clazz: 'exclusiveGateway' },
    { id: 'boss', clazz: 'userTask', assignType: 'role', assignValue: [4], isCounterSign: true, hideTpls: [1] },
    { id: 'both', clazz: 'parallelGateway' },
    { id: 'hr', clazz: 'receiveTask', assignType: 'variable', assignValue: [2], cc: [9], task: ['a.py'] },
    { id: 'wait', clazz: 'timerCatch', duration: 'PT1H' },
    { id: 'join', clazz: 'parallelGateway' },
    { id: 'e', clazz: 'end' },
  ],
  edges: [
    flow('s', 'x'),
    flow('x', 'boss', { conditionExpression: '[{"key":"days","sign":">","value":3}]' }),
    flow('x', 'e', { conditionExpression: [{ key: 'days', sign: '<=', value: 3 }] }),
    flow('boss', 's', { flowProperties: '0', label: 'Back' }),
    ...['boss>both', 'both>hr', 'both>wait', 'hr>join', 'wait>join', 'join>e'].map((ends) => flow(...ends.split('>'))),
  ],
};

export const FERRY = bytesOf({
  code: 200,
  data: { id: 5, name: '请假', classify: 3, tpls: [1], notice: [], structure },
});

export const PROCESS_FILES = [...PROCESSES, EVERYTHING].map(bytesOf);

const FLOWABLE = bpmn(
  `<startEvent id="s"><extensionElements>
    <flowable:formProperty id="days" name="Days" type="long" required="true"/>
    <flowable:formProperty id="kind" type="enum"><flowable:value id="a" name="A"/></flowable:formProperty>
  </extensionElements></startEvent>
  <laneSet><lane id="l" name="Clerks"><flowNodeRef>check</flowNodeRef></lane></laneSet>
  <userTask id="check" name="Check" flowable:candidateGroups="clerks,hr" flowable:dueDate="P2D">
    <multiInstanceLoopCharacteristics isSequential="false">
      <completionCondition>\${nrOfCompletedInstances/nrOfInstances >= 0.5}</completionCondition>
    </multiInstanceLoopCharacteristics></userTask>
  <boundaryEvent id="late" attachedToRef="check">
    <timerEventDefinition><timeDuration>PT4H</timeDuration></timerEventDefinition></boundaryEvent>
  <exclusiveGateway id="x" default="x_e"/>
  <subProcess id="inner"><startEvent id="i"/><serviceTask id="call"/><endEvent id="j"/>
    <sequenceFlow id="ic" sourceRef="i" targetRef="call"/><sequenceFlow id="cj" sourceRef="call" targetRef="j"/>
  </subProcess>
  <callActivity id="other" calledElement="leave"/>
  <endEvent id="e"><terminateEventDefinition/></endEvent>`,
  ...['s>check', 'check>x', 'late>e', "x>inner|Long|${days > 3 && !(kind == 'a')}", 'x>e', 'inner>other', 'other>e'],
);

export const BPMN = [FLOWABLE, await exportBpmn(EVERYTHING), await exportBpmn(PROCESSES[1])].map(bytesOf);

/** One grey dot. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==',
  'base64',
);
