import { simulate } from '@orrery/workflow';
import { convertProcess } from './index.ts';

const bytesOf = (file) =>
  file instanceof Uint8Array ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));

export async function convert(file, options = {}) {
  const conversion = await convertProcess(bytesOf(file), options);
  const { process, notes, faults } = conversion;
  return {
    ...conversion,
    node: (id) => process.nodes.find((node) => node.id === id),
    edges: process.edges
      .map(
        ({ from, to, on, default: otherwise }) => `${from}>${to}${on ? ` on ${on}` : ''}${otherwise ? ' default' : ''}`,
      )
      .sort(),
    noteOn: (id) =>
      notes
        .filter((note) => note.id === id)
        .map(({ message }) => message.en)
        .join('\n'),
    otherFaults: faults.filter(({ code }) => code !== 'no-assignee').map(({ message }) => message.en),
  };
}

/** A BPMN file around some elements. Flows are written `a>b`, or `a>b|label|condition`. */
export function bpmn(elements, ...flows) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions id="file" xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:flowable="http://flowable.org/bpmn">
<process id="p" name="P">${elements}${sequence(...flows)}</process></definitions>`;
}

export function sequence(...flows) {
  return flows
    .map((flow) => {
      const [, from, to, label, condition] = /^(\w+)>(\w+)(?:\|([^|]*))?(?:\|(.*))?$/.exec(flow);
      const body = condition ? `<conditionExpression><![CDATA[${condition}]]></conditionExpression>` : '';
      return `<sequenceFlow id="${from}_${to}" sourceRef="${from}" targetRef="${to}"${label ? ` name="${label}"` : ''}>${body}</sequenceFlow>`;
    })
    .join('\n');
}

const directory = {
  people: new Map([['ada', { active: true, roles: ['admin'] }]]),
  departments: new Map(),
  membersOfRole: () => ['ada'],
  membersOfDepartment: () => [],
};

/** The steps that the real engine opens for an order with these values, and how the order ends. */
export function run(process, data = {}, outcomes = {}) {
  const nodes = process.nodes.map((node) => {
    if (node.type === 'task') return { ...node, assign: [{ user: 'ada' }] };
    return node.type === 'start' ? { ...node, fields: {} } : node;
  });
  const sample = { creator: { username: 'ada' }, data, outcomes };
  const { steps, status, errors } = simulate({ ...process, nodes }, sample, { now: new Date(0), directory });
  return { steps: steps.map(({ node }) => node), status, errors };
}
