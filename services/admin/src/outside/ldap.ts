import { say, unavailable } from '@orrery/service-kit';
import type { FastifyBaseLogger } from 'fastify';
import { Client, EqualityFilter, InvalidCredentialsError, OrFilter, type Entry } from 'ldapts';
import type { OutsidePerson } from './accounts.ts';
import type { OutsideSettings } from './settings.ts';

const TIMEOUT_MS = 5000;

let ldap: { url: string; settings: OutsideSettings; log: FastifyBaseLogger } | undefined;

export function configureLdap(settings: OutsideSettings, log: FastifyBaseLogger): void {
  const url = settings.ORRERY_LDAP_URL;
  if (url && !settings.ORRERY_LDAP_BASE_DN)
    throw new Error('ORRERY_LDAP_BASE_DN: is not set, and ORRERY_LDAP_URL needs it');
  ldap = url ? { url, settings, log } : undefined;
}

function valuesOf(entry: Entry, attribute: string): string[] {
  const key = Object.keys(entry).find((name) => name.toLowerCase() === attribute.toLowerCase());
  return [key ? (entry[key] ?? []) : []]
    .flat()
    .map((value) => (typeof value === 'string' ? value : value.toString('hex')));
}

async function lookUp(client: Client, settings: OutsideSettings, username: string, password: string) {
  const { ORRERY_LDAP_BASE_DN: base, ORRERY_LDAP_USERNAME_ATTRIBUTE: attribute } = settings;
  // Filters are built as objects, so a username is never parsed as one.
  const { searchEntries } = await client.search(base, {
    filter: new EqualityFilter({ attribute, value: username }),
    attributes: [attribute, 'entryUUID', 'objectGUID', 'displayName', 'cn', 'mail', 'memberOf'],
    explicitBufferAttributes: ['objectGUID'],
  });
  const [entry, another] = searchEntries;
  if (!entry || another) return undefined;
  const first = (name: string) => valuesOf(entry, name)[0];
  const own = first(attribute) ?? username;

  const memberships = { member: entry.dn, uniqueMember: entry.dn, memberUid: own };
  const filters = Object.entries(memberships).map(([name, value]) => new EqualityFilter({ attribute: name, value }));
  const groups = await client.search(base, { filter: new OrFilter({ filters }), attributes: ['cn'] });
  try {
    await client.bind(entry.dn, password);
  } catch (error) {
    if (error instanceof InvalidCredentialsError) return undefined;
    throw error;
  }
  return {
    method: 'ldap',
    id: first('entryUUID') ?? first('objectGUID') ?? entry.dn,
    username: own,
    name: first('displayName') ?? first('cn'),
    email: first('mail'),
    groups: [
      ...groups.searchEntries.flatMap((group) => valuesOf(group, 'cn')),
      ...valuesOf(entry, 'memberOf').flatMap((dn) => /^cn=([^,]+)/i.exec(dn)?.[1] ?? []),
    ],
    roleMap: settings.ORRERY_LDAP_ROLES,
  } satisfies OutsidePerson;
}

/** The person whom the directory knows by this username and password, if any. */
export async function ldapPerson(username: string, password: string): Promise<OutsidePerson | undefined> {
  // A directory takes a bind with no password as an anonymous one, and says yes.
  if (!ldap || username === '' || password === '') return undefined;
  const { url, settings, log } = ldap;
  const client = new Client({ url, timeout: TIMEOUT_MS, connectTimeout: TIMEOUT_MS });
  try {
    if (settings.ORRERY_LDAP_START_TLS) await client.startTLS({ host: new URL(url).hostname });
    if (settings.ORRERY_LDAP_BIND_DN)
      await client.bind(settings.ORRERY_LDAP_BIND_DN, settings.ORRERY_LDAP_BIND_PASSWORD);
    return await lookUp(client, settings, username, password);
  } catch (error) {
    log.warn({ err: error }, 'LDAP sign-in failed');
    throw unavailable(
      say('The company directory cannot be asked. Try again shortly.', '暂时无法访问公司目录服务，请稍后重试。'),
    );
  } finally {
    await client.unbind().catch(() => undefined);
  }
}
