import { unlessPresent, type DemoContext, type DemoPart } from './context.ts';

const ROLES = [
  {
    key: 'manager',
    name: 'Manager',
    grants: ['ADMIN:system:department', 'HMI:wall', 'HMI:runs', 'WORK:all:*', 'WORK:dashboard'],
    dataScope: 'departmentAndBelow',
  },
  { key: 'finance', name: 'Finance', grants: [] },
  {
    key: 'hr',
    name: 'Human resources',
    grants: ['ADMIN:system:principal:create', 'ADMIN:system:principal:edit', 'ADMIN:system:department:*'],
  },
  { key: 'it', name: 'IT support', grants: ['ADMIN:system:principal', 'WORK:*'] },
  {
    key: 'operator',
    name: 'Line operator',
    grants: ['HMI:detection:*', 'HMI:wall', 'HMI:runs', 'HMI:alarms:acknowledge', 'HMI:alarms:repair'],
  },
  {
    key: 'maintenance',
    name: 'Maintenance',
    grants: ['HMI:wall', 'HMI:equipment', 'HMI:alarms:*', 'HMI:maintenance:*'],
  },
  { key: 'quality', name: 'Quality engineer', grants: ['HMI:*'] },
];

/** Parents come first. */
const DEPARTMENTS = [
  { key: 'company', name: 'Meridian Steel', leader: 'grace', hrbp: 'hana' },
  { key: 'operations', name: 'Operations', parent: 'company', leader: 'marco', hrbp: 'hana' },
  { key: 'production', name: 'Production', parent: 'operations', leader: 'wei', hrbp: 'hana' },
  { key: 'maintenance', name: 'Maintenance', parent: 'operations', leader: 'marco', hrbp: 'hana' },
  { key: 'engineering', name: 'Engineering', parent: 'company', leader: 'lena', hrbp: 'hana' },
  { key: 'finance', name: 'Finance', parent: 'company', leader: 'fiona', hrbp: 'hana' },
  { key: 'people', name: 'People', parent: 'company', leader: 'hana', hrbp: 'hana' },
];

/** Everyone also has the built-in role `employee`. */
const PEOPLE = [
  { username: 'grace', name: 'Grace Okafor', department: 'company', roles: ['manager'] },
  { username: 'marco', name: 'Marco Bianchi', department: 'operations', roles: ['manager'] },
  { username: 'wei', name: 'Wei Zhang', department: 'production', roles: ['manager', 'operator'] },
  { username: 'omar', name: 'Omar Haddad', department: 'production', roles: ['operator'] },
  { username: 'mia', name: 'Mia Novak', department: 'maintenance', roles: ['maintenance'] },
  { username: 'lena', name: 'Lena Fischer', department: 'engineering', roles: ['manager'] },
  { username: 'ada', name: 'Ada Moreno', department: 'engineering', roles: [] },
  { username: 'quinn', name: 'Quinn Park', department: 'engineering', roles: ['quality'] },
  { username: 'ivan', name: 'Ivan Petrov', department: 'engineering', roles: ['it'] },
  { username: 'fiona', name: 'Fiona Walsh', department: 'finance', roles: ['manager', 'finance'] },
  { username: 'felix', name: 'Felix Tan', department: 'finance', roles: ['finance'] },
  { username: 'hana', name: 'Hana Sato', department: 'people', roles: ['hr'] },
];

/** The people worth trying first, each of whom sees a different portal. */
export const DEMO_SIGN_INS = [
  { username: 'ada', about: 'an employee: raises work orders' },
  { username: 'lena', about: "Ada's manager: approves them" },
  { username: 'fiona', about: 'finance: approves the large ones' },
  { username: 'omar', about: 'a line operator: runs the inspection stations' },
  { username: 'hana', about: 'human resources: edits people, but not roles' },
];

async function load({ admin, password }: DemoContext): Promise<void> {
  for (const role of ROLES) await unlessPresent(admin.post('/api/admin/roles', role));

  // People belong to departments, and departments are led by people, so the leaders are named last.
  for (const { key, name, parent } of DEPARTMENTS) {
    await unlessPresent(admin.post('/api/admin/departments', { key, name, parent }));
  }
  for (const { roles, ...person } of PEOPLE) {
    const user = { ...person, password, email: `${person.username}@meridian.example`, roles: ['employee', ...roles] };
    await unlessPresent(admin.post('/api/admin/users', user));
  }
  for (const { key, leader, hrbp } of DEPARTMENTS) await admin.patch(`/api/admin/departments/${key}`, { leader, hrbp });
}

export const company: DemoPart = { name: 'company', load };
