import { createHash } from 'node:crypto';
import type { Title } from '@orrery/access';
import { say } from '@orrery/service-kit';
import type { Row } from '@orrery/tables';
import type { Policy } from '../access/policy.ts';
import { displayNameSchema, keySchema } from '../records/keys.ts';
import { fold, type User } from '../users/model.ts';
import { emailSchema, shortTextSchema } from '../users/schemas.ts';
import type { PeopleColumn } from './columns.ts';

interface Named {
  _id: string;
  name: string;
}

export type PersonFields = Partial<Pick<User, Exclude<PeopleColumn, 'username'>>>;
export type Refuse = (column: PeopleColumn, message: Title) => undefined;

/** Finds records by key, or else by name, in any case. */
function finder(records: Iterable<Named>) {
  const byKey = new Map<string, string[]>();
  const byName = new Map<string, string[]>();
  const add = ({ _id, name }: Named) => {
    byKey.set(_id, [_id]);
    if (!byKey.has(fold(_id))) byKey.set(fold(_id), [_id]);
    byName.set(fold(name), [...(byName.get(fold(name)) ?? []), _id]);
  };
  for (const record of records) add(record);
  return { add, find: (text: string) => byKey.get(text) ?? byKey.get(fold(text)) ?? byName.get(fold(text)) ?? [] };
}

/** Reads rows into fields. An empty cell gives no field, so it changes nothing. Posts that are new are collected. */
export function cellReader(policy: Policy, posts: (Named & { deleted: boolean })[]) {
  const finders = {
    department: finder(policy.departments.values()),
    roles: finder(policy.roles.values()),
    post: finder(posts.filter(({ deleted }) => !deleted)),
  };
  const postKeys = new Set(posts.map(({ _id }) => _id));
  const newPosts: Named[] = [];

  function addPost(name: string): void {
    let _id = fold(name).replace(/\s+/g, '-');
    while (!keySchema.safeParse(_id).success || postKeys.has(_id)) {
      _id = `post-${createHash('sha256').update(_id).digest('hex').slice(0, 8)}`;
    }
    postKeys.add(_id);
    newPosts.push({ _id, name });
    finders.post.add({ _id, name });
  }

  function read({ cells }: Row<PeopleColumn>, refuse: Refuse): PersonFields {
    const keyOf = (column: keyof typeof finders, text: string) => {
      const [key, ...others] = finders[column].find(text);
      if (key === undefined) return refuse(column, say(`"${text}" does not exist.`, `“${text}”不存在。`));
      if (others.length === 0) return key;
      const keys = [key, ...others].join(', ');
      return refuse(
        column,
        say(`Several are named "${text}". Use a key: ${keys}.`, `多个名为“${text}”，请改用标识：${keys}。`),
      );
    };
    const short = (column: 'phone' | 'employeeNumber', text: string) => {
      if (/^\d(\.\d+)?e\+\d+$/i.test(text)) {
        return refuse(
          column,
          say(
            `A spreadsheet has cut this to ${text}. Format the column as text.`,
            `已被表格软件截成 ${text}，请将该列设为文本。`,
          ),
        );
      }
      return (
        shortTextSchema.safeParse(text).data ?? refuse(column, say('Use 50 characters at most.', '最多 50 个字符。'))
      );
    };
    const label = (column: 'name' | 'post', text: string) =>
      displayNameSchema.safeParse(text).data ??
      refuse(column, say('Give 1 to 100 characters.', '需要 1 到 100 个字符。'));

    const { name = '', email, department, roles, phone, post, employeeNumber } = cells;
    const fields: PersonFields = { name: label('name', name) };
    if (email) {
      fields.email =
        emailSchema.safeParse(email).data ??
        refuse('email', say(`"${email}" is not an e-mail address.`, `“${email}”不是邮箱地址。`));
    }
    if (department) fields.department = keyOf('department', department);
    if (roles) {
      const listed =
        finders.roles.find(roles).length > 0
          ? [roles]
          : roles.split(/[,;|，；、\n]/).flatMap((role) => role.trim() || []);
      const words = listed.flatMap((role) => {
        const parts = role.split(/\s+/);
        return finders.roles.find(role).length === 0 && parts.every((part) => finders.roles.find(part).length > 0)
          ? parts
          : role;
      });
      fields.roles = [...new Set(words.flatMap((role) => keyOf('roles', role) ?? []))];
    }
    if (phone) fields.phone = short('phone', phone);
    if (employeeNumber) fields.employeeNumber = short('employeeNumber', employeeNumber);
    if (post && label('post', post)) {
      if (finders.post.find(post).length === 0) addPost(post);
      fields.post = keyOf('post', post);
    }
    return fields;
  }

  return { read, newPosts };
}
