import { cleanText, FileError, say, type Message } from '@orrery/tables';
import { LIMITS, type Edge, type Field, type ProcessNode } from '@orrery/workflow';
import type { ProcessMap, Reference, ReferenceKind } from '../process-map.ts';

/** Something that was not carried over as it was. */
export interface Note {
  /** The id and name of the element in the file. A note on the whole file has neither. */
  id?: string;
  name?: string;
  message: Message;
}

export interface DraftEdge extends Edge {
  /** It had a condition that could not be carried over. */
  unreadable?: boolean;
}

interface Named {
  id?: string;
  name?: unknown;
}

export function oneLine(text: unknown, length = 200): string | undefined {
  return typeof text === 'string'
    ? cleanText(text).replace(/\s+/g, ' ').slice(0, length).trim() || undefined
    : undefined;
}

/** A key made from a name, if the name has letters that a key may hold. */
export function keyFrom(text: string | undefined): string | undefined {
  const plain = text?.normalize('NFKD').replace(/\p{M}/gu, '') ?? '';
  return /\p{L}/u.test(plain.replace(/[a-z]/gi, ''))
    ? undefined
    : plain
        .replace(/[^\w.]+/g, '-')
        .replace(/^[^A-Za-z0-9]+|-+$/g, '')
        .slice(0, 60) || undefined;
}

export function unique(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}-${count}`;
  return name;
}

/** Some elements of a file fall away, so it may have more than a process. Past this it cannot fit. */
export function refuseOversize(nodes: number, edges: number): void {
  if (nodes <= 2 * LIMITS.nodes && edges <= 2 * LIMITS.edges) return;
  throw new FileError(
    say(
      `A process has at most ${LIMITS.nodes} nodes and ${LIMITS.edges} edges.`,
      `流程最多 ${LIMITS.nodes} 个节点、${LIMITS.edges} 条连线。`,
    ),
    { code: 'too-large' },
  );
}

/** A process while it is being converted, with all that its owner must be told. */
export class Draft {
  nodes: ProcessNode[] = [];
  edges: DraftEdge[] = [];
  fields: Field[] = [];
  /** Nodes that only stand in for a place in the file. Edges are joined across them at the end. */
  readonly passages = new Set<string>();
  /** Fields that were added to hold the people whom a variable named. */
  readonly pickers = new Set<string>();
  readonly notes: Note[] = [];
  readonly references: Reference[] = [];

  constructor(readonly map: ProcessMap = {}) {}

  note(element: Named | undefined, en: string, chinese: string): void {
    const name = oneLine(element?.name);
    this.notes.push({ ...(element?.id && { id: element.id }), ...(name && { name }), message: say(en, chinese) });
  }

  /** Records a foreign id, and gives what the map says that it is. */
  refer(kind: ReferenceKind, id: string, node?: string): string | undefined {
    const entries = this.map[kind] ?? {};
    const mapped = Object.hasOwn(entries, id) ? entries[id] : undefined;
    let reference = this.references.find((one) => one.kind === kind && one.id === id);
    if (!reference) this.references.push((reference = { kind, id, nodes: [], ...(mapped && { mapped }) }));
    if (node && !reference.nodes.includes(node)) reference.nodes.push(node);
    return mapped;
  }

  node = (id: string) => this.nodes.find((node) => node.id === id);
  leaving = (id: string) => this.edges.filter(({ from }) => from === id);
  arriving = (id: string) => this.edges.filter(({ to }) => to === id);

  /** Adds a node that the file does not have, just after one that it has. */
  addAfter(source: ProcessNode, type: 'exclusive' | 'parallel' | 'inclusive' | 'end' | 'task'): ProcessNode {
    const position = source.position && { x: source.position.x + 120, y: source.position.y + 110 };
    const node = { id: unique(`${source.id.slice(0, 170)}-${type}`, (id) => !!this.node(id)), type, position };
    this.nodes.splice(this.nodes.indexOf(source) + 1, 0, node);
    return node;
  }

  /** Puts a new gateway between a node and some of its edges. */
  splitAfter(source: ProcessNode, type: 'exclusive' | 'parallel' | 'inclusive', edges: DraftEdge[]): void {
    const gateway = this.addAfter(source, type);
    for (const edge of edges) Object.assign(edge, { from: gateway.id, points: undefined });
    this.edges.push({ from: source.id, to: gateway.id });
  }

  replace<Node extends ProcessNode>(node: Node): Node {
    this.nodes = this.nodes.map((old) => (old.id === node.id ? node : old));
    return node;
  }

  /** Makes a node a person's task, in the same place and under the same name. */
  toTask({ id, name, description, position }: ProcessNode) {
    return this.replace<Extract<ProcessNode, { type: 'task' }>>({ id, type: 'task', name, description, position });
  }

  remove(id: string): void {
    this.nodes = this.nodes.filter((node) => node.id !== id);
    this.edges = this.edges.filter(({ from, to }) => from !== id && to !== id);
  }
}
