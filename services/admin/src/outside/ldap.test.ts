import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ADMIN_PASSWORD, freePort, scratchFolder, until } from '@orrery/test-kit';
import { Client } from 'ldapts';
import { afterAll, describe, expect, test } from 'vitest';
import { signIn, useAdmin } from '../admin.fixture.ts';

const SLAPD = '/usr/sbin/slapd';
const BASE = 'dc=example,dc=test';
const MANAGER = `cn=manager,${BASE}`;

async function startDirectory() {
  const folder = scratchFolder();
  const settings = path.join(folder, 'slapd.conf');
  const schemas = ['core', 'cosine', 'inetorgperson'].map((name) => `include /etc/ldap/schema/${name}.schema`);
  const database = [
    'database mdb',
    `suffix ${BASE}`,
    `rootdn ${MANAGER}`,
    'rootpw manager-secret',
    `directory ${folder}`,
  ];
  // `bind_anon_dn` is how Active Directory behaves: a name with no password is let in.
  writeFileSync(
    settings,
    [...schemas, 'modulepath /usr/lib/ldap', 'moduleload back_mdb', 'allow bind_anon_dn', ...database, ''].join('\n'),
  );
  const url = `ldap://127.0.0.1:${await freePort()}`;
  const server = spawn(SLAPD, ['-f', settings, '-h', url, '-d', '0'], { stdio: 'ignore' });

  const client = new Client({ url });
  await until('slapd', () => client.bind(MANAGER, 'manager-secret').then(() => true));
  await client.add(BASE, { objectClass: ['dcObject', 'organization'], dc: 'example', o: 'Example' });
  for (const uid of ['linus', 'admin']) {
    const person = { objectClass: 'inetOrgPerson', uid, cn: `${uid} T`, sn: 'T', mail: `${uid}@example.com` };
    await client.add(`uid=${uid},${BASE}`, { ...person, userPassword: 'directory-secret' });
  }
  await client.add(`cn=desk,${BASE}`, { objectClass: 'groupOfNames', cn: 'desk', member: `uid=linus,${BASE}` });
  await client.unbind();
  return { url, server };
}

describe.skipIf(!existsSync(SLAPD))(`LDAP (needs ${SLAPD}, from Debian's slapd)`, () => {
  let directory;
  const portal = useAdmin(async () => {
    directory = await startDirectory();
    return {
      ORRERY_LDAP_URL: directory.url,
      ORRERY_LDAP_BASE_DN: BASE,
      ORRERY_LDAP_BIND_DN: MANAGER,
      ORRERY_LDAP_BIND_PASSWORD: 'manager-secret',
      ORRERY_LDAP_ROLES: 'desk=desk',
    };
  });
  afterAll(() => void directory?.server.kill());
  const attempt = (username, password) => signIn(portal.admin, { username, password });

  test('a directory password makes the account, with roles from its groups', async () => {
    await portal.admin.createRole([], 'desk');
    const { user } = await (await portal.admin.signIn('Linus', 'directory-secret')).get('/api/admin/me');
    expect(user).toMatchObject({
      username: 'linus',
      name: 'linus T',
      email: 'linus@example.com',
      roles: ['desk'],
      signInWith: 'ldap',
    });
  });

  test.each([
    ['linus', 'wrong'],
    ['linus', ''],
    ['lin*', 'directory-secret'],
    ['*)(uid=linus', 'directory-secret'],
  ])('%j with the password %j is refused', async (username, password) =>
    expect((await attempt(username, password)).body.code).toBe('wrong-credentials'),
  );

  test('a directory entry named like a local account does not get it', async () => {
    expect((await attempt('admin', 'directory-secret')).body.code).toBe('name-taken');
  });

  test('with the directory down, its users are told so and local ones still sign in', async () => {
    directory.server.kill();
    await once(directory.server, 'exit');
    expect((await attempt('linus', 'directory-secret')).status).toBe(503);
    expect((await attempt('admin', ADMIN_PASSWORD)).status).toBe(201);
  });
});
