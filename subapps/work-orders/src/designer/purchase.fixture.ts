import type { Process } from '@orrery/workflow/process';

export const purchase: Process = {
  format: 1,
  key: 'purchase',
  name: 'Purchase',
  form: {
    fields: [
      { key: 'amount', type: 'number', label: 'Amount' },
      { key: 'owner', type: 'user', label: 'Owner' },
    ],
  },
  nodes: [
    { id: 'start', type: 'start', position: { x: 0, y: 8 } },
    {
      id: 'manager',
      type: 'task',
      assign: [{ field: 'owner' }],
      fields: { amount: 'write' },
      position: { x: 100, y: 0 },
    },
    { id: 'size', type: 'exclusive', position: { x: 320, y: 8 } },
    { id: 'finance', type: 'task', assign: [{ role: 'finance' }], position: { x: 420, y: 0 } },
    { id: 'end', type: 'end', position: { x: 640, y: 8 } },
  ],
  edges: [
    { from: 'start', to: 'manager' },
    { from: 'manager', to: 'size' },
    { from: 'size', to: 'finance', when: { field: 'amount', op: '>=', value: 5000 } },
    { from: 'size', to: 'end', default: true, points: [{ x: 500, y: 120 }] },
    { from: 'finance', to: 'end' },
  ],
};
