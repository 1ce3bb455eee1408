/** The least that a process needs to take repair orders. */
export const repairProcess = (key) => ({
  format: 1,
  key,
  name: 'Repair',
  form: {
    fields: [
      { key: 'station', type: 'text', label: 'Station' },
      { key: 'problem', type: 'textarea', label: 'Problem' },
      { key: 'source', type: 'text', label: 'Source' },
    ],
  },
  nodes: [
    { id: 'start', type: 'start' },
    { id: 'repair', type: 'task', name: 'Repair', assign: [{ user: 'admin' }] },
    { id: 'end', type: 'end' },
  ],
  edges: [
    { from: 'start', to: 'repair' },
    { from: 'repair', to: 'end' },
  ],
});
