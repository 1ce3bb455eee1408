import type { Field, Option, Values } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Schemas } from '../api.ts';
import { dayOf, instantOf } from '../records/dates.ts';

type Memberships = Pick<Schemas['User'], 'roles' | 'expiries'>;

const keyOf = (role: Option['value']) => `until ${role}`;

/** An optional last day for each role that is chosen. */
export function dateFields(roles: readonly Option[]): Field[] {
  return roles.map(({ value, label }) => ({
    key: keyOf(value),
    label: say(`${localize(label)} until`, `${localize(label)}的截止日期`),
    type: 'date',
    half: true,
    when: (values) => (values.roles as unknown[] | undefined)?.includes(value) ?? false,
  }));
}

export function valuesOf({ roles, expiries }: Memberships): Values {
  return { roles, ...Object.fromEntries(expiries.map(({ role, until }) => [keyOf(role), dayOf(until)])) };
}

export function membershipsOf(values: Values, before: Memberships): Memberships {
  const roles = (values.roles ?? []) as string[];
  const expiries = roles.flatMap((role) => {
    const day = values[keyOf(role)] as string | undefined;
    return day ? { role, until: instantOf(day, before.expiries.find((expiry) => expiry.role === role)?.until) } : [];
  });
  return { roles, expiries };
}
