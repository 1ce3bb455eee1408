// One company's access rules, in Orrery's form and in casbin's, and questions whose answers are known from neither.
import assert from 'node:assert/strict';
import { buildTree, EMPTY_OVERLAY, grantsOfCode, indexTree, type Resource } from '@orrery/access';
import { newEnforcer, newModelFromString, type Enforcer } from 'casbin';
import type { Policy } from '../../../services/admin/src/access/policy.ts';
import { range } from '../figures.ts';

const [MODULES, PAGES, BUTTONS] = [10, 50, 9];
const [ROLES, PEOPLE, ASKED] = [500, 1000, 100];

let seed = 1;
const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
const oneOf = <Item>(items: Item[]) => items[below(items.length)]!;

const pages = range(MODULES).flatMap((module) => range(PAGES).map((page) => `APP${module}:page${page}`));
const codes = pages.flatMap((page) => [page, ...range(BUTTONS).map((button) => `${page}:button${button}`)]);

/** Each role has four pages, and one to four buttons on each. With no wildcard, casbin needs only its cheapest test. */
const roles = new Map(
  range(ROLES).map((role) => {
    const granted = range(4)
      .map(() => oneOf(pages))
      .flatMap((page) => [page, ...range(1 + below(4)).map(() => `${page}:button${below(BUTTONS)}`)]);
    return [`role${role}`, [...new Set(granted)]];
  }),
);

const people = range(PEOPLE).map((person) => ({
  username: `person${person}`,
  roles: [...new Set(range(3).map(() => `role${below(ROLES)}`))],
}));

/** Every other question is about a code that the person holds. The rest are about any code. */
export const questions = range(ASKED).map((at) => {
  const person = oneOf(people);
  const held = person.roles.flatMap((role) => roles.get(role)!);
  const code = oneOf(at % 2 ? held : codes);
  return { person, code, allowed: held.includes(code) };
});

export type Question = (typeof questions)[number];

function declared(module: string): Resource {
  const children = range(PAGES).map((page): Resource => {
    const name = `page${page}`;
    const buttons = range(BUTTONS).map((at): Resource => ({
      id: `${name}-${at}`,
      name: `button${at}`,
      title: `Button ${at}`,
      type: 'BT',
    }));
    return { id: name, name, title: name, type: 'MN', componentPath: `views/${name}`, children: buttons };
  });
  return { id: module, name: module, title: module, type: 'MD', children };
}

/** The parts of ADMIN's policy that a check reads. */
export function orreryPolicy(): Policy {
  const layers = range(MODULES).map((at) => ({
    module: `APP${at}`,
    declared: declared(`APP${at}`),
    overlay: EMPTY_OVERLAY,
  }));
  const trees = new Map(layers.map(({ module, declared }) => [module, indexTree(buildTree(module, declared))]));
  assert.equal(
    [...trees.values()].reduce((sum, { byId }) => sum + byId.size - 1, 0),
    5000,
  );
  const bundles = [...roles].map(([_id, granted]) => ({
    _id,
    grants: granted.flatMap((code) => grantsOfCode(code, trees)),
    routes: [],
    dataScope: 'all',
  }));
  return {
    trees,
    canaryTrees: new Map(),
    roles: new Map(bundles.map((role) => [role._id, role])),
    modules: new Map(layers.map((own) => [own.module, { live: { layers: own, tree: trees.get(own.module) } }])),
  } as Policy;
}

// The test of the code comes first, which spares most lines the look-up of the role.
const MODEL = `
[request_definition]
r = sub, obj
[policy_definition]
p = sub, obj
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.obj == p.obj && g(r.sub, p.sub)
`;

export async function casbinEnforcer(): Promise<Enforcer> {
  const enforcer = await newEnforcer(newModelFromString(MODEL));
  await enforcer.addPolicies([...roles].flatMap(([role, granted]) => granted.map((code) => [role, code])));
  await enforcer.addGroupingPolicies(people.flatMap(({ username, roles }) => roles.map((role) => [username, role])));
  return enforcer;
}
