import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { readTable } from '@orrery/tables';
import { orrery, scratchFolder } from '@orrery/test-kit';
import { beforeAll, expect, test } from 'vitest';
import { signIn, statusOf, upload, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();
const send = (content, query = '') => upload(portal.admin, `/imports/users${query}`, content);

const CLEAN = [
  'username,name,email,department,roles,phone,post,employee number',
  'wei,王伟,wei@example.com,ops,"employee, desk",+86 10 5555,Line lead,00123',
  'sam,=Sam,,Operations,Desk,,,',
].join('\n');

beforeAll(async () => {
  await portal.admin.post('/api/admin/departments', { key: 'ops', name: 'Operations' });
  await portal.admin.post('/api/admin/roles', { key: 'desk', name: 'Desk' });
});

test('a preview writes nothing, an import does, and importing twice changes nothing', async () => {
  expect((await send(CLEAN, '?dryRun=true')).body).toMatchObject({ created: 2, changed: 0, newPosts: ['Line lead'] });
  expect(await statusOf(portal.admin, 'GET', '/users/wei')).toBe(404);

  await send(CLEAN);
  const wei = await portal.admin.get('/api/admin/users/wei');
  expect(wei).toMatchObject({
    name: '王伟',
    department: 'ops',
    roles: ['employee', 'desk'],
    post: 'line-lead',
    employeeNumber: '00123',
    hasPassword: false,
  });
  expect((await signIn(portal.admin, { username: 'wei', password: '' })).status).toBe(401);
  expect((await send(CLEAN)).body).toMatchObject({ created: 0, changed: 0, unchanged: 2, newPosts: [] });
  expect(await portal.admin.get('/api/admin/users/wei')).toEqual(wei);
});

test('a file as a Chinese spreadsheet saves it reads like the clean one', async () => {
  const saved =
    '人员名单;;;\r\n\r\n用户名;姓名;部门;角色;工号\r\nwei;王伟;Operations;desk、employee;00123\r\n;;;;\r\nSAM;=Sam;ops;desk;\r\n';
  expect((await send(Buffer.from(`\ufeff${saved}`, 'utf16le'))).body).toMatchObject({
    created: 0,
    changed: 0,
    unchanged: 2,
  });
});

test('a changed cell is previewed, and an empty one changes nothing', async () => {
  const { body } = await send('username,name,email,roles\nwei,Wei Wang,,', '?dryRun=true');
  expect(body.rows).toEqual([
    { line: 2, username: 'wei', action: 'change', changes: [{ field: 'name', before: '王伟', after: 'Wei Wang' }] },
  ]);
});

test('faults are named by row and column, and stop the good rows too', async () => {
  const rows = [
    'good,Good,,,,',
    'bad name,X,,,,',
    'good,Again,,,,',
    'a,,not-mail,,,',
    'b,B,,nowhere,ghost,1.38E+10',
    'admin,Administrator,,,desk,',
  ];
  const { status, body } = await send(['Username,Name,E-mail,Dept,Roles,Phone', ...rows].join('\n'));
  expect(status).toBe(400);
  expect(body.errors.map((error) => error.path)).toEqual([
    'line 3, Username',
    'line 4, Username',
    'line 5, Name',
    'line 5, E-mail',
    'line 6, Dept',
    'line 6, Roles',
    'line 6, Phone',
    'line 7, Roles',
  ]);
  expect(await statusOf(portal.admin, 'GET', '/users/good')).toBe(404);
  expect((await send('name,email\nAda,a@example.com')).body.detail).toContain('username');
});

test.each(['csv', 'xlsx'])('a %s export keeps text as text, and imports as no change', async (format) => {
  const answer = await fetch(portal.admin.url(`/api/admin/exports/users?format=${format}`), {
    headers: portal.admin.headers,
  });
  const bytes = Buffer.from(await answer.arrayBuffer());
  if (format === 'csv') expect(bytes.toString()).toContain("'=Sam");
  expect((await readTable(bytes)).rows.map(({ cells }) => cells['employee number'])).toContain('00123');
  expect((await send(bytes)).body).toMatchObject({ created: 0, changed: 0, unchanged: 3 });
});

test('the command imports a file, and exits with the faults of a bad one', async () => {
  const file = path.join(scratchFolder(), 'people.csv');
  const run = (content) => {
    writeFileSync(file, content);
    return orrery(['users', 'import', file, '--url', portal.adminService.url, '--token', portal.admin.token]);
  };
  expect(await run('username,name\nkim,Kim')).toMatchObject({
    code: 0,
    stdout: '1 created, 0 changed, 0 unchanged.\n',
  });
  expect(await run('username,name\nlee,')).toMatchObject({ code: 1, stderr: expect.stringContaining('line 2, name') });
});

test('the operator can reset a locked-out administrator from the server', async () => {
  for (let tries = 0; tries < 9; tries += 1) await signIn(portal.admin, { username: 'admin', password: 'forgotten' });
  const { MONGODB_URI, ORRERY_DATABASE } = portal.adminService.env;
  const { stdout } = await orrery(['reset-admin'], { env: { MONGODB_URI, ORRERY_DATABASE } });
  expect((await signIn(portal.admin, { username: 'admin', password: stdout.trim().split(' ').at(-1) })).status).toBe(
    201,
  );
  const unknown = await orrery(['reset-admin', 'nobody'], { env: { MONGODB_URI, ORRERY_DATABASE } });
  expect(unknown).toMatchObject({ code: 1, stderr: 'orrery: There is no user "nobody".\n' });
});
