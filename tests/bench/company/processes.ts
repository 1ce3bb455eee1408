import { draw, otherwise, over } from '@orrery/workflow/fixtures';

const form = {
  fields: [
    { key: 'amount', type: 'number', label: 'Amount', required: true },
    { key: 'reason', type: 'textarea', label: 'Reason' },
  ],
};
const leader = { name: 'Leader', assign: [{ variable: 'creatorLeader' }], deadline: { hours: 48 } };
const by = (role: string) => ({ name: role, assign: [{ role }] });
const creator = { name: 'Confirm', assign: [{ variable: 'creator' }] };

const process = (key: string, routes: string[], more = {}) => {
  const nodes = { leader, creator, finance: by('finance'), support: by('support'), legal: by('legal') };
  return draw(routes, { key, name: key, form, nodes, ...more });
};

export const PROCESSES = [
  process('leave', ['start > leader > end']),
  process('purchase', ['start > leader > xor > finance > end', 'xor > end'], {
    edges: { 'xor>finance': over(5000), 'xor>end': otherwise },
  }),
  process('travel', ['start > leader > creator > end']),
  process('repair', ['start > support > creator > end']),
  process('contract', ['start > leader > and1 > finance > and2 > end', 'and1 > legal > and2']),
];
