import { randomUUID } from 'node:crypto';
import { conflict, database, say } from '@orrery/service-kit';
import { ADMIN_ROLE } from '../roles/model.ts';
import type { Change, Patch } from '../records/store.ts';
import { users, type User } from './model.ts';

/** Administrators who are on their way out count as gone. The lease frees the place of a change that crashed. */
interface Guard {
  _id: 'administrators';
  revision: number;
  leaving: { ticket: string; username: string; until: Date }[];
}

const LEASE_MS = 60_000;
const guards = () => database().collection<Guard>('guards');

/** Someone whose role expires does not count: the portal would be left with nobody on that date. */
export function isAdministrator({ status, deleted, roles, roleExpiries }: User): boolean {
  return (
    status === 'active' &&
    !deleted &&
    roles.includes(ADMIN_ROLE) &&
    !roleExpiries.some(({ role }) => role === ADMIN_ROLE)
  );
}

export async function hasAdministratorBesides(usernames: string[]): Promise<boolean> {
  const others = await users.model.find({ _id: { $nin: usernames }, roles: ADMIN_ROLE }).lean();
  return others.some(isAdministrator);
}

async function askToLeave(username: string, ticket: string): Promise<void> {
  for (;;) {
    const guard = await guards().findOneAndUpdate(
      { _id: 'administrators' },
      { $setOnInsert: { revision: 0, leaving: [] } },
      { upsert: true, returnDocument: 'after' },
    );
    const leaving = guard?.leaving.filter(({ until }) => until > new Date()) ?? [];
    const gone = [username, ...leaving.map((entry) => entry.username)];
    if (!(await hasAdministratorBesides(gone))) {
      throw conflict('last-administrator', say('One administrator must remain.', '必须至少保留一名管理员。'));
    }
    const { matchedCount } = await guards().updateOne(
      { _id: 'administrators', revision: guard?.revision },
      {
        $set: { leaving: [...leaving, { ticket, username, until: new Date(Date.now() + LEASE_MS) }] },
        $inc: { revision: 1 },
      },
    );
    if (matchedCount === 1) return;
  }
}

/** Changes a user, unless that would leave no administrator. Every change of status or roles goes through here. */
export async function changeUser(
  username: string,
  change: Change,
  edit: (user: User) => Patch<User> | Promise<Patch<User>>,
): Promise<User> {
  let ticket: string | undefined;
  try {
    return await users.change(username, change, async (user) => {
      const patch = await edit(user);
      if (!ticket && isAdministrator(user) && !isAdministrator({ ...user, ...patch })) {
        await askToLeave(username, (ticket = randomUUID()));
      }
      return patch;
    });
  } finally {
    if (ticket)
      await guards().updateOne({ _id: 'administrators' }, { $pull: { leaving: { ticket } }, $inc: { revision: 1 } });
  }
}
