import { expect } from 'vitest';
import { checkProcess } from '../check/index.ts';
import type { Process } from '../process/types.ts';
import { allowedActions } from './allowed.ts';
import type { Act, Command, Effect, Result } from './commands.ts';
import { submit, transition } from './transition.ts';
import type { Action, Context, Order } from './types.ts';

export function company() {
  const person = (department?: string, ...roles: string[]) => ({ active: true, roles, department });
  const people = new Map(
    Object.entries({
      root: person(undefined, 'admin'),
      boss: person('company'),
      lena: person('sales'),
      cleo: person('sales'),
      ada: person('sales'),
      bob: person('ops'),
      cy: person('ops'),
      hana: person('company'),
      fay: person('company', 'finance'),
      fin: person('company', 'finance'),
      flo: person('company', 'finance'),
    }),
  );
  const where = (test: (one: ReturnType<typeof person>) => boolean) =>
    [...people].filter(([, one]) => one.active && test(one)).map(([username]) => username);
  return {
    people,
    departments: new Map<string, { parent?: string; leader?: string; hrbp?: string }>([
      ['company', { leader: 'boss', hrbp: 'hana' }],
      ['sales', { parent: 'company', leader: 'lena' }],
      ['ops', { parent: 'company' }],
    ]),
    membersOfRole: (key: string) => where((one) => one.roles.includes(key)),
    membersOfDepartment: (key: string) => where((one) => one.department === key),
  };
}

/** One order, taken through the engine. */
export class Desk {
  directory = company();
  context: Context;
  order!: Order;
  /** Those of the latest change. */
  effects: Effect[] = [];

  constructor(
    readonly process: Process,
    context: Partial<Context> = {},
  ) {
    expect(checkProcess(process)).toEqual([]);
    this.context = { now: new Date('2026-03-02T09:00:00Z'), directory: this.directory, ...context };
  }

  actor(username: string) {
    return { username, ...this.directory.people.get(username) };
  }

  standing(username: string) {
    return { process: this.process, order: this.order, actor: this.actor(username), directory: this.directory };
  }

  allowed(username: string) {
    return allowedActions(this.standing(username), this.context.now);
  }

  submit(data = {}, creator = 'cleo') {
    return this.keep(
      submit(this.process, { id: 'o', title: 'Sample', data, actor: this.actor(creator) }, this.context),
    );
  }

  send(command: Command) {
    return this.keep(transition(this.process, this.order, command, this.context));
  }

  act(username: string, action: Action, more: Partial<Act> = {}) {
    return this.send({ type: 'act', action, actor: this.actor(username), ...more });
  }

  /** Approves the open task at each of these nodes, as `ada`. */
  pass(...nodes: string[]) {
    for (const node of nodes) this.act('ada', 'approve', { task: this.taskAt(node) });
    return this;
  }

  refusal(username: string, action: Action, more: Partial<Act> = {}) {
    const command = { type: 'act', action, actor: this.actor(username), ...more } as const;
    const result = transition(this.process, this.order, command, this.context);
    return 'refusal' in result ? result.refusal : undefined;
  }

  after(hours: number) {
    this.context.now = new Date(this.context.now.getTime() + hours * 3_600_000);
    return this.send({ type: 'tick' });
  }

  taskAt(node: string) {
    return this.order.tasks.find((task) => task.node === node)?.id ?? `no task at ${node}`;
  }

  get open() {
    return this.order.steps.map(({ node }) => node).sort();
  }

  get handlers() {
    return this.order.tasks.flatMap((task) => (task.waitsFor ? [] : task.candidates.join('|')));
  }

  get actions() {
    return this.order.history.map(({ action }) => action);
  }

  notified(event: string) {
    return this.effects.flatMap((effect) =>
      effect.kind === 'notification' && effect.event === event ? effect.to : [],
    );
  }

  private keep(result: Result) {
    if ('refusal' in result) throw new Error(JSON.stringify(result.refusal));
    ({ order: this.order, effects: this.effects } = result);
    return this;
  }
}
