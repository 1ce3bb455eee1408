import type { Edge, Process } from '@orrery/workflow';

const text = (en: string, chinese: string) => ({ en, 'zh-CN': chinese });
const choice = (value: string, en: string, chinese: string) => ({ value, label: text(en, chinese) });
const through = (...ids: string[]): Edge[] => ids.slice(1).map((to, index) => ({ from: ids[index] ?? '', to }));

const start = { id: 'start', type: 'start', name: text('Request', '提交申请') } as const;
const end = { id: 'end', type: 'end', name: text('Done', '结束') } as const;
const manager = {
  id: 'manager',
  type: 'task' as const,
  name: text('Manager', '主管审批'),
  assign: [{ variable: 'creatorLeader' as const }],
};

export const CATEGORIES = [
  { key: 'people', name: text('People', '人事'), sort: 1 },
  { key: 'finance', name: text('Finance', '财务'), sort: 2 },
  { key: 'support', name: text('IT and equipment', 'IT 与设备'), sort: 3 },
];

export const CALENDAR = {
  key: 'office',
  name: text('Office hours', '办公时间'),
  timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  hours: [
    { from: '08:00', to: '12:00' },
    { from: '13:00', to: '17:00' },
  ],
};

export const TEMPLATE = {
  key: 'reason',
  name: text('Reason', '事由'),
  form: { fields: [{ key: 'reason', type: 'textarea', label: text('Why is it needed?', '申请事由'), required: true }] },
};

const leave: Process = {
  format: 1,
  key: 'leave',
  name: text('Leave', '请假'),
  description: text('Ask for time off. More than three days also goes to HR.', '申请休假，超过三天还需人事审批。'),
  icon: 'plane',
  category: 'people',
  calendar: 'office',
  admins: [{ role: 'hr' }, { role: 'admin' }],
  skipRepeatApprover: true,
  form: {
    fields: [
      {
        key: 'kind',
        type: 'radio',
        label: text('Kind', '类型'),
        required: true,
        default: 'annual',
        options: [
          choice('annual', 'Annual', '年假'),
          choice('sick', 'Sick', '病假'),
          choice('unpaid', 'Unpaid', '事假'),
        ],
      },
      { key: 'dates', type: 'range', label: text('Dates', '起止日期'), required: true, span: 16 },
      {
        key: 'days',
        type: 'number',
        label: text('Working days', '天数'),
        required: true,
        min: 0.5,
        max: 60,
        decimals: 1,
        span: 8,
      },
      { key: 'cover', type: 'user', label: text('Who covers for you?', '工作代理人') },
      {
        key: 'certificate',
        type: 'file',
        label: text("Doctor's note", '病假证明'),
        showWhen: { field: 'kind', op: '==', value: 'sick' },
      },
    ],
  },
  nodes: [
    start,
    { ...manager, fields: { certificate: 'hidden' }, deadline: { hours: 8, remindBefore: 2 } },
    { id: 'length', type: 'exclusive', name: text('Long?', '是否较长') },
    {
      id: 'hr',
      type: 'task',
      name: text('HR', '人事审批'),
      assign: [{ variable: 'creatorHrbp' }],
      deadline: { hours: 16 },
    },
    { ...end, cc: [{ field: 'cover' }] },
  ],
  edges: [
    ...through('start', 'manager', 'length'),
    { from: 'length', to: 'hr', when: { field: 'days', op: '>', value: 3 } },
    { from: 'length', to: 'end', default: true },
    ...through('hr', 'end'),
  ],
};

const purchase: Process = {
  format: 1,
  key: 'purchase',
  name: text('Purchase', '采购'),
  description: text(
    'Buy goods or services. From 5,000, all of Finance signs.',
    '采购物品或服务，5,000 及以上需财务会签。',
  ),
  icon: 'shopping-cart',
  category: 'finance',
  calendar: 'office',
  templates: ['reason'],
  form: {
    fields: [
      { key: 'amount', type: 'number', label: text('Total', '总金额'), required: true, min: 1, decimals: 2, span: 12 },
      { key: 'supplier', type: 'text', label: text('Supplier', '供应商'), span: 12 },
      {
        key: 'items',
        type: 'table',
        label: text('Items', '明细'),
        fields: [
          { key: 'item', type: 'text', label: text('Item', '物品'), required: true },
          {
            key: 'quantity',
            type: 'number',
            label: text('Quantity', '数量'),
            required: true,
            min: 1,
            decimals: 0,
            default: 1,
          },
        ],
      },
      { key: 'quotes', type: 'file', label: text('Quotes', '报价单') },
    ],
  },
  nodes: [
    start,
    { ...manager, fields: { amount: 'write' }, deadline: { hours: 8 } },
    { id: 'size', type: 'exclusive', name: text('Large?', '是否大额') },
    {
      id: 'finance',
      type: 'task',
      name: text('Finance', '财务会签'),
      assign: [{ role: 'finance' }],
      mode: 'all',
      deadline: { hours: 16, action: 'escalate' },
    },
    { id: 'approved', type: 'exclusive' },
    { id: 'split', type: 'parallel' },
    {
      id: 'order',
      type: 'task',
      name: text('Place the order', '下单'),
      assign: [{ role: 'finance' }],
      fields: { supplier: 'write' },
    },
    {
      id: 'receive',
      type: 'task',
      name: text('Confirm delivery', '确认收货'),
      assign: [{ variable: 'creator' }],
      disallow: ['reject'],
    },
    { id: 'join', type: 'parallel' },
    end,
  ],
  edges: [
    ...through('start', 'manager', 'size'),
    { from: 'size', to: 'finance', when: { field: 'amount', op: '>=', value: 5000 } },
    { from: 'size', to: 'approved', default: true },
    ...through('finance', 'approved', 'split', 'order', 'join', 'end'),
    ...through('split', 'receive', 'join'),
  ],
};

const access: Process = {
  format: 1,
  key: 'access-request',
  name: text('Access request', '权限申请'),
  description: text('Get an account on a system.', '申请系统账号。'),
  icon: 'key',
  category: 'support',
  calendar: 'office',
  admins: [{ role: 'it' }, { role: 'admin' }],
  templates: ['reason'],
  form: {
    fields: [
      {
        key: 'system',
        type: 'select',
        label: text('System', '系统'),
        required: true,
        span: 12,
        options: [
          choice('erp', 'ERP', 'ERP'),
          choice('vpn', 'VPN', 'VPN'),
          choice('drawings', 'Drawing archive', '图纸库'),
        ],
      },
      { key: 'until', type: 'date', label: text('Needed until', '有效期至'), span: 12 },
      { key: 'privileged', type: 'switch', label: text('Administrator rights', '管理员权限') },
      { key: 'account', type: 'text', label: text('Account', '账号') },
    ],
  },
  nodes: [
    { ...start, fields: { account: 'read' } },
    { ...manager, deadline: { hours: 8 } },
    { id: 'risk', type: 'exclusive', name: text('Privileged?', '是否高权限') },
    {
      id: 'security',
      type: 'task',
      name: text('Security review', '安全审核'),
      assign: [{ role: 'it' }],
      deadline: { hours: 8 },
    },
    {
      id: 'provision',
      type: 'hook',
      name: text('Create the account', '开通账号'),
      hook: 'create-account',
      output: ['account'],
    },
    end,
  ],
  edges: [
    ...through('start', 'manager', 'risk'),
    { from: 'risk', to: 'security', when: { field: 'privileged', op: '==', value: true } },
    { from: 'risk', to: 'provision', default: true },
    ...through('security', 'provision', 'end'),
  ],
};

/** HMI raises these too, with the first three fields. */
const repair: Process = {
  format: 1,
  key: 'equipment-repair',
  name: text('Equipment repair', '设备维修'),
  description: text('Report a fault to Maintenance.', '向维修组报告设备故障。'),
  icon: 'wrench',
  category: 'support',
  admins: [{ role: 'maintenance' }, { role: 'admin' }],
  form: {
    fields: [
      { key: 'station', type: 'text', label: text('Station or machine', '工位或设备'), required: true },
      { key: 'problem', type: 'textarea', label: text('What is wrong?', '故障描述'), required: true },
      { key: 'source', type: 'text', label: text('Related page', '相关页面') },
      { key: 'photos', type: 'image', label: text('Photos', '照片'), max: 5 },
      { key: 'work', type: 'textarea', label: text('Work done', '维修记录') },
    ],
  },
  nodes: [
    { ...start, name: text('Report', '报修'), fields: { work: 'read' } },
    {
      id: 'repair',
      type: 'task',
      name: text('Repair', '维修'),
      assign: [{ role: 'maintenance' }],
      fields: { work: 'write' },
      deadline: { hours: 24, remindBefore: 4 },
    },
    end,
  ],
  edges: [...through('start', 'repair'), { from: 'repair', to: 'end', label: text('Repaired', '已修复') }],
};

export const PROCESSES = [leave, purchase, access, repair];
