import fc from 'fast-check';
import type { Edge, Process, ProcessNode } from '../process/types.ts';

export const PEOPLE = ['ada', 'bob', 'cy', 'fay'];

class Sketch {
  nodes: ProcessNode[] = [{ id: 'start', type: 'start' }];
  edges: Edge[] = [];
  #dice: number[];
  #rolled = 0;

  constructor(dice: number[]) {
    this.#dice = dice;
  }

  roll(sides: number): number {
    return (this.#dice[this.#rolled++] ?? 0) % sides;
  }

  add(type: string, more = {}): string {
    const id = `${type}${this.nodes.length}`;
    this.nodes.push({ id, type, ...more } as ProcessNode);
    return id;
  }

  task(): string {
    const mode = ['any', 'all', 'sequence', { ratio: 0.5 }][this.roll(4)];
    const assign = PEOPLE.slice(this.roll(4))
      .slice(0, 1 + this.roll(3))
      .map((user) => ({ user }));
    const deadline = [
      undefined,
      undefined,
      { hours: 2, action: 'escalate' },
      { hours: 2, action: 'edge', outcome: 'approve' },
    ][this.roll(4)];
    return this.add('task', {
      assign,
      mode,
      deadline,
      fields: { amount: 'write' },
      skipRepeatApprover: this.roll(4) === 3,
    });
  }

  condition(): Partial<Edge> {
    return { when: { field: 'amount', op: this.roll(2) ? '>=' : '<', value: 1 + this.roll(8) } };
  }

  link(from: string, to: string, more: Partial<Edge> = {}): void {
    this.edges.push({ from, to, ...more });
  }

  /** A part with one way in and one way out. */
  block(depth: number): [string, string] {
    const kind = depth === 0 ? this.roll(2) : this.roll(9);
    if (kind < 2) {
      const other = [
        ['timer', { hours: 1 }],
        ['hook', { hook: 'h' }],
        ['subprocess', { process: 'child' }],
      ] as const;
      const [type, settings] = other[this.roll(9)] ?? [];
      const id = type ? this.add(type, settings) : this.task();
      return [id, id];
    }
    if (kind < 4) {
      const [first, second] = [this.block(depth - 1), this.block(depth - 1)];
      this.link(first[1], second[0]);
      return [first[0], second[1]];
    }
    if (kind === 4) {
      const [merge, body, task, test] = [
        this.add('exclusive'),
        this.block(depth - 1),
        this.task(),
        this.add('exclusive'),
      ];
      const out = this.add('exclusive');
      this.link(merge, body[0]);
      this.link(body[1], task);
      this.link(task, test);
      this.link(test, merge, { when: { field: 'amount', op: '>=', value: 7 } });
      this.link(test, out, { default: true });
      if (this.roll(2)) this.link(task, merge, { on: 'reject' });
      return [merge, out];
    }
    const type = ['exclusive', 'parallel', 'parallel', 'inclusive'][kind - 5]!;
    const [split, join] = [this.add(type), this.add(type)];
    for (let branch = 0, count = 2 + this.roll(2); branch < count; branch += 1) {
      const [first, last] = this.block(depth - 1);
      this.link(split, first, type === 'parallel' ? {} : branch === 0 ? { default: true } : this.condition());
      this.link(last, join);
    }
    return [split, join];
  }

  process(): Process {
    const form = { fields: [{ key: 'amount', type: 'number' as const }] };
    return { format: 1, key: 'random', name: 'Random', form, nodes: this.nodes, edges: this.edges };
  }
}

const dice = fc.noBias(fc.array(fc.nat(359), { minLength: 200, maxLength: 200 }));

function nested(sketch: Sketch, depth: number): void {
  const [first, last] = sketch.block(depth);
  sketch.link('start', first);
  sketch.link(last, sketch.add('end'));
  for (const { id } of sketch.nodes.filter(({ type }) => type === 'task')) {
    const kind = sketch.roll(6);
    if (kind < 4 || sketch.edges.some(({ from, on }) => from === id && on)) continue;
    sketch.link(id, kind === 4 ? 'start' : sketch.add('end', { result: 'rejected' }), { on: 'reject' });
  }
}

/** Blocks within blocks, which are sound by construction. */
export const soundProcesses = dice.map((rolls) => {
  const sketch = new Sketch(rolls);
  nested(sketch, 3);
  return sketch.process();
});

/** The same with an edge or two moved or added, which mostly breaks them, in ways that nobody would think of. */
export const tangledProcesses = dice.map((rolls) => {
  const sketch = new Sketch(rolls);
  nested(sketch, 2 + sketch.roll(2));
  for (let changes = 1 + sketch.roll(2); changes > 0; changes -= 1) {
    const edge = sketch.edges[sketch.roll(sketch.edges.length)]!;
    const target = sketch.nodes[1 + sketch.roll(sketch.nodes.length - 1)]!.id;
    const { type } = sketch.nodes.find(({ id }) => id === edge.from)!;
    if (sketch.roll(3) === 0) edge.to = target;
    else if (type === 'parallel') sketch.link(edge.from, target);
    else if (type === 'task') sketch.link(edge.from, target, { on: `other${changes}` });
    else if (type === 'exclusive' || type === 'inclusive') {
      if (!sketch.edges.some((one) => one.from === edge.from && one.default)) edge.default = !edge.when;
      sketch.link(edge.from, target, sketch.condition());
    }
  }
  return sketch.process();
});
