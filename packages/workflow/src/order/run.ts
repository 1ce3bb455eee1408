import { fillForm, type FillOptions } from '../form/fill.ts';
import type { ValueError, Values } from '../form/types.ts';
import { graphOf, isGateway, type Graph } from '../process/graph.ts';
import type { Process } from '../process/types.ts';
import type { Effect, NotificationEffect } from './commands.ts';
import type { Casting } from './people.ts';
import { SYSTEM } from './types.ts';
import type { Candidate, Change, Context, HistoryEntry, Instant, Order, Organisation, Step, Visit } from './types.ts';

type Unnumbered<Each> = Each extends Effect ? Omit<Each, 'id'> : never;

function copyOf(order: Order): Order {
  // What is only ever replaced or appended to needs no deep copy.
  return {
    ...order,
    trail: order.trail.map((visit) => ({ ...visit })),
    waiting: [...order.waiting],
    steps: order.steps.map((step) => ({ ...step, ...(step.seats && { seats: { ...step.seats } }) })),
    tasks: order.tasks.map((task) => ({ ...task })),
  };
}

export function withoutUndefined<Entry extends object>(entry: Entry): Entry {
  const kept = {} as Entry;
  for (const key in entry) if (entry[key] !== undefined) kept[key] = entry[key];
  return kept;
}

const union = (known: Candidate[], more: readonly Candidate[]) => [...new Set([...known, ...more])];

/** One transition under way: a working copy of the order, and what has happened to it so far. */
export class Run implements Casting {
  readonly order: Order;
  readonly graph: Graph;
  readonly now: Instant;
  readonly directory: Organisation;
  readonly events: HistoryEntry[] = [];
  readonly effects: Effect[] = [];
  /** The nodes that were signed for a repeat approver. None is signed twice, so a loop of them comes to rest. */
  readonly skipped = new Set<string>();
  /** The entry that gets the credit for where the order goes. */
  cause?: HistoryEntry;

  constructor(
    readonly process: Process,
    order: Order,
    readonly context: Context,
    readonly actor = SYSTEM,
  ) {
    this.order = copyOf(order);
    this.graph = graphOf(process);
    this.now = context.now.toISOString();
    this.directory = context.directory;
  }

  nextId(): number {
    return (this.order.counter += 1);
  }

  visit(id: number): Visit {
    const visit = this.order.trail.findLast((one) => one.id === id);
    if (!visit) throw new Error(`Order ${this.order.id} has no visit ${id}.`);
    return visit;
  }

  stepOf({ visit }: { visit: number }): Step | undefined {
    return this.order.steps.find((step) => step.visit === visit);
  }

  /** Records something that follows from the command. */
  note(entry: Omit<HistoryEntry, 'at' | 'actor'> & { actor?: string }): HistoryEntry {
    const full = withoutUndefined({ at: this.now, actor: SYSTEM, ...entry });
    this.events.push(full);
    return full;
  }

  /** Records what the command's own actor did. */
  record(entry: Omit<HistoryEntry, 'at' | 'actor'>): void {
    this.cause = this.note({ ...entry, actor: this.actor });
  }

  arrivedAt(node: string): void {
    if (this.cause && !isGateway(this.graph.node(node))) this.cause.next = [...(this.cause.next ?? []), node];
  }

  emit(effect: Unnumbered<Effect>): void {
    this.effects.push(withoutUndefined({ ...effect, id: `${this.order.id}_${this.nextId()}` }));
  }

  notify(event: NotificationEffect['event'], to: Candidate[], more: Partial<NotificationEffect> = {}): void {
    if (to.length > 0) this.emit({ kind: 'notification', event, to: [...new Set(to)], actor: this.actor, ...more });
  }

  runHooks(event: 'enter' | 'leave', { id: visit, node: id }: Visit, outcome?: string): void {
    const node = this.graph.node(id);
    const everywhere = isGateway(node) ? [] : (this.process.hooks?.[event] ?? []);
    for (const hook of new Set([...everywhere, ...(node.hooks?.[event] ?? [])]))
      this.emit({ kind: 'hook', hook, event, node: id, visit, actor: this.actor, outcome });
  }

  relate(candidates: readonly Candidate[]): void {
    this.order.related = union(this.order.related, candidates);
  }

  /** Gives these a part in a step. A whole role or department may then see the order, but is not related to it. */
  admit(node: string, candidates: readonly Candidate[]): void {
    const known = this.order.audience.find((part) => part.node === node)?.candidates ?? [];
    const others = this.order.audience.filter((part) => part.node !== node);
    this.order.audience = [...others, { node, candidates: union(known, candidates) }];
    this.relate(candidates.filter((candidate) => candidate.startsWith('user:')));
  }

  /** Changes the order's values if all of the input is good. */
  fill(input: Values, options: FillOptions): { changes?: Change[]; errors: ValueError[] } {
    const before = this.order.data;
    const filled = fillForm(this.process.form.fields, input, { before, lookups: this.context.lookups, ...options });
    const errors = filled.errors.map(({ path, message }) => ({ path: path ? `data.${path}` : 'data', message }));
    if (errors.length > 0) return { errors };

    const { values } = filled;
    const changes = Object.keys({ ...before, ...values })
      .filter((key) => before[key] !== values[key] && JSON.stringify(before[key]) !== JSON.stringify(values[key]))
      .map((field) => withoutUndefined({ field, from: before[field], to: values[field] }));
    if (changes.length === 0) return { errors };
    this.order.data = values;
    return { changes, errors };
  }
}
