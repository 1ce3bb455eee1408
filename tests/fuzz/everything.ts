const through = (...ids) => ids.slice(1).map((to, index) => ({ from: ids[index], to }));
const field = (type, more = {}) => ({ key: type, type, label: type, ...more });
const task = (id, more = {}) => ({ id, type: 'task', name: id, assign: [{ role: 'admin' }], ...more });

const fields = [
  field('text', { pattern: '^[^!]*$', default: 'a' }),
  field('textarea', { showWhen: { any: [{ field: 'number', op: '>', value: 1 }] } }),
  field('number', { min: 0, decimals: 2 }),
  field('radio', { options: ['a', 'b'] }),
  field('checkbox', { options: ['a', { value: 2, label: { en: 'Two' } }] }),
  field('select', { dictionary: 'sizes' }),
  field('cascader', { options: [{ value: 'a', children: [{ value: 'b' }] }] }),
  field('date', { withTime: true }),
  field('range', { earliest: '2000-01-01' }),
  ...['richtext', 'switch', 'rating', 'time', 'user', 'department', 'file', 'image'].map((type) => field(type)),
  field('table', { fields: [{ key: 'item', type: 'text', label: 'Item' }] }),
];

/** A process with every type of field and of node, which an administrator can take to its end. */
export const EVERYTHING = {
  format: 1,
  key: 'everything',
  name: { en: 'Everything', 'zh-CN': '全部' },
  category: 'people',
  calendar: 'office',
  notify: { channels: ['chat'] },
  hooks: { enter: ['tell'] },
  form: { fields },
  nodes: [
    { id: 'start', type: 'start' },
    task('check', {
      fields: Object.fromEntries(fields.map(({ key }) => [key, 'write'])),
      cc: [{ field: 'user' }],
      deadline: { hours: 8, remindBefore: 1 },
    }),
    { id: 'size', type: 'exclusive' },
    { id: 'split', type: 'parallel' },
    { id: 'call', type: 'hook', hook: 'tell', output: ['text'] },
    { id: 'wait', type: 'timer', field: 'date' },
    { id: 'child', type: 'subprocess', process: 'enquiry', input: { text: 'text' } },
    task('sign', { mode: { ratio: 0.5 } }),
    { id: 'join', type: 'parallel' },
    { id: 'end', type: 'end' },
  ],
  edges: [
    ...through('start', 'check', 'size'),
    { from: 'size', to: 'split', when: { field: 'number', op: '>=', value: 1 } },
    { from: 'size', to: 'end', default: true },
    ...through('split', 'call', 'wait', 'child', 'join', 'end'),
    ...through('split', 'sign', 'join'),
  ],
};

export const VALUES = {
  ...{ text: 'a', textarea: 'b', richtext: '<p>c</p>', number: 2.5, switch: true, rating: 3, radio: 'a' },
  ...{ checkbox: ['a', 2], select: 's', cascader: ['a', 'b'], date: '2024-05-01T08:00:00Z', time: '08:30' },
  ...{ range: ['2024-05-01', '2024-05-02'], user: 'ada', department: 'works', table: [{ item: 'Bolt' }] },
};

/** Its sub-process, which guests may also start. */
export const ENQUIRY = {
  format: 1,
  key: 'enquiry',
  name: 'Enquiry',
  intake: { publicForm: true },
  form: { fields: [field('text'), field('number'), field('file')] },
  nodes: [{ id: 'start', type: 'start' }, task('answer'), { id: 'end', type: 'end' }],
  edges: through('start', 'answer', 'end'),
};
