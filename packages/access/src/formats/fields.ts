import { atLine, isRecord, say } from '@orrery/tables';
import { safeParse } from '@orrery/tables/safe-parse';
import { isOutsideLink, type ResourceFields, type Title } from '../resource.ts';
import { resourceFieldsSchema } from '../schema.ts';
import { fieldText, valueOf, type Dialect } from './dialect.ts';
import { faultAt, textOf, type Entry } from './entries.ts';
import { FRAME_COMPONENT } from './spellings.ts';

const PERMISSION = /^[\w-]+(?::[\w-]+)+$/;

const oneLine = (value: unknown) => textOf(value)?.replace(/\s*[\n\t]\s*/g, ' ');

export function titleOf(entry: Entry, dialect: Dialect): Title | undefined {
  const value = valueOf(entry, dialect, 'title');
  if (!isRecord(value)) return oneLine(value);
  const texts = Object.entries(value).flatMap(([language, text]) =>
    textOf(text) ? [[language.replace('_', '-'), oneLine(text)]] : [],
  );
  return texts.length > 0 ? Object.fromEntries(texts) : undefined;
}

export function addressOf(entry: Entry, dialect: Dialect): string | undefined {
  const uri = fieldText(entry, dialect, 'uri');
  if (dialect.own) return uri;
  const link = dialect.columns.link.map((column) => textOf(entry.cells.get(column))).find(isOutsideLink);
  if (link) return link;
  if (uri === undefined || PERMISSION.test(uri) || /^(?:#+|-|javascript:(?:;|void\(0\);?)?)$/.test(uri))
    return undefined;
  // ferry has `is_frame` too, but only in RuoYi does 0 mean an outside link. RuoYi's tables are those with `perms`.
  const markedOutside = dialect.ruoyi && dialect.present.has('perms') && textOf(entry.cells.get('isframe')) === '0';
  if (markedOutside && /^[\w-]+(?:\.[\w-]+)+(?:[:/]|$)/.test(uri)) return `https://${uri}`;
  return isOutsideLink(uri) ? uri : uri.replace(/(:\w+)\([^)]*\)/g, '$1');
}

export function viewOf(entry: Entry, dialect: Dialect): string | undefined {
  const component = fieldText(entry, dialect, 'componentPath');
  if (dialect.own || component === undefined) return component;
  const isPageAboutLayout =
    /(?:^|\/)(?:views?|pages)\/.*layout/i.test(component) || /^\w+\/.*\/layout(?:\/index)?$/.test(component);
  return FRAME_COMPONENT.test(component) && !isPageAboutLayout
    ? 'Layout'
    : component.replace(/^(?:\/?[@#~]|\.\.?)\//, '');
}

function listOf(value: unknown): string[] {
  if (typeof value === 'string') return value.split(/[,;，|]/).flatMap((item) => textOf(item) ?? []);
  return [value]
    .flat()
    .flatMap((item) => textOf(isRecord(item) ? (item.key ?? item.roleKey ?? item.code ?? item.name) : item) ?? []);
}

/** Some tables keep a permission in a column that elsewhere holds a name, roles or an address. Its colons give it away. */
function strayPermission(entry: Entry, dialect: Dialect): string | undefined {
  if (dialect.own) return undefined;
  return [...dialect.columns.name, ...dialect.columns.roles, ...dialect.columns.uri]
    .map((column) => textOf(entry.cells.get(column)))
    .find((text) => PERMISSION.test(text ?? ''));
}

export function permissionOf(entry: Entry, dialect: Dialect): string | undefined {
  if (dialect.own) return fieldText(entry, dialect, 'permission');
  return listOf(valueOf(entry, dialect, 'permission')).find((code) => code !== '#') ?? strayPermission(entry, dialect);
}

export function rolesOf(entry: Entry, dialect: Dialect): string[] | undefined {
  const value = valueOf(entry, dialect, 'roles');
  return value === undefined || typeof value === 'boolean' || value === strayPermission(entry, dialect)
    ? undefined
    : listOf(value);
}

type Details = Pick<ResourceFields, 'uri' | 'componentPath' | 'icon' | 'redirectUri' | 'roles' | 'permission'>;

/** An entry's optional fields, less the placeholders that other systems write for "none". */
export function detailsOf(entry: Entry, dialect: Dialect): Details {
  const details: Details = {
    uri: addressOf(entry, dialect),
    componentPath: viewOf(entry, dialect),
    icon: fieldText(entry, dialect, 'icon'),
    redirectUri: fieldText(entry, dialect, 'redirectUri'),
    roles: rolesOf(entry, dialect),
    permission: permissionOf(entry, dialect),
  };
  if (dialect.own) return details;

  if (details.icon === '#') delete details.icon;
  if (/^noredirect$/i.test(details.redirectUri ?? '')) delete details.redirectUri;
  if (isOutsideLink(details.uri)) delete details.componentPath;
  const others = listOf(valueOf(entry, dialect, 'permission'))
    .slice(1)
    .join(', ');
  if (others) {
    dialect.notes.push(
      atLine(
        entry.line,
        say(
          `A node has one second code, so ${details.permission} was kept and ${others} left out.`,
          `每个节点只有一个权限标识，已保留 ${details.permission}，略过 ${others}。`,
        ),
      ),
    );
  }
  for (const field of ['icon', 'permission'] as const) {
    if (resourceFieldsSchema.shape[field].safeParse(details[field]).success) continue;
    const value = details[field]?.slice(0, 40);
    dialect.notes.push(
      atLine(
        entry.line,
        say(`The ${field} "${value}" cannot be used, and was left out.`, `${field}“${value}”无法使用，已略过。`),
      ),
    );
    details[field] = undefined;
  }
  return details;
}

/** The fields in their usual order with no empty ones, or a fault that names the entry's line. */
export function checkedFields(entry: Entry, fields: ResourceFields): ResourceFields {
  const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const { data, error } = safeParse(resourceFieldsSchema, given);
  if (data) return data;
  const field = String(error.issues[0]?.path[0]);
  const [value, reason] = [JSON.stringify(given[field])?.slice(0, 80), error.issues[0]?.message];
  throw faultAt(entry, `The ${field} ${value} is not valid. ${reason}`, `${field} 的值 ${value} 无效（${reason}）`);
}
