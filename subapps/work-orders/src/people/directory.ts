import type { Option, OptionSource } from '@orrery/actions';
import { request } from '@orrery/sdk';
import { mentions } from '@orrery/table-page';
import { queryOptions } from '@tanstack/react-query';
import { queryClient } from '../app/queries.ts';

interface Person {
  username: string;
  name: string;
}

interface Unit {
  key: string;
  name: string;
  parent?: string;
}

export type UnitKind = 'roles' | 'departments';

const FRESH_MS = 60_000;
const PAGE_SIZE = 100;

async function findPeople(query: Record<string, string>, signal?: AbortSignal): Promise<Person[]> {
  const options = { query: { ...query, pageSize: PAGE_SIZE }, signal };
  return (await request<{ items: Person[] }>('/api/admin/directory/people', options)).items;
}

let gathering: { usernames: string[]; answer: Promise<Person[]> } | undefined;

/** The names that one screen asks for go out in one request. Someone unknown is called by their username. */
async function fetchName(username: string): Promise<string> {
  if (!gathering || gathering.usernames.length >= PAGE_SIZE) {
    const usernames: string[] = [];
    const answer = new Promise((resolve) => setTimeout(resolve)).then(() => {
      if (gathering?.usernames === usernames) gathering = undefined;
      return findPeople({ usernames: usernames.join(',') });
    });
    gathering = { usernames, answer };
  }
  gathering.usernames.push(username);
  return (await gathering.answer).find((person) => person.username === username)?.name ?? username;
}

export const nameQuery = (username: string) =>
  queryOptions({ queryKey: ['name', username], queryFn: () => fetchName(username), staleTime: FRESH_MS });

export const unitsQuery = (kind: UnitKind) =>
  queryOptions({
    queryKey: ['directory', kind],
    queryFn: async () => (await request<{ items: Unit[] }>(`/api/admin/directory/${kind}`)).items,
    staleTime: FRESH_MS,
  });

export const nameOfPerson = (username: string) => queryClient().fetchQuery(nameQuery(username));

const optionOf = ({ username, name }: Person): Option => ({ value: username, label: name, hint: username });

/** For pickers, filters and dialogs. */
export const people: OptionSource = {
  search: async (q, signal) => (await findPeople({ q }, signal)).map(optionOf),
  lookUp: (usernames) => Promise.all(usernames.map(async (value) => ({ value, label: await nameOfPerson(value) }))),
};

/** A search finds only active people, so someone who has left is found by their whole username. */
export const peopleAndLeavers: OptionSource = {
  ...people,
  async search(text, signal) {
    const [active, exact] = await Promise.all([
      people.search(text, signal),
      text ? findPeople({ usernames: text }, signal) : [],
    ]);
    return [
      ...exact.filter(({ username }) => !active.some(({ value }) => value === username)).map(optionOf),
      ...active,
    ];
  },
};

function unitSource(kind: UnitKind): OptionSource {
  async function all(): Promise<Option[]> {
    const units = await queryClient().fetchQuery(unitsQuery(kind));
    const names = new Map(units.map(({ key, name }) => [key, name]));
    return units.map(({ key, name, parent }) => ({ value: key, label: name, hint: parent && names.get(parent) }));
  }
  return {
    search: async (text) => (await all()).filter(({ label, value }) => mentions([label, String(value)], text)),
    lookUp: all,
  };
}

export const roles = unitSource('roles');
export const departments = unitSource('departments');
