import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { FileError, say, type Message } from './file-error.ts';

/** A file's data, before anything is known of what it means. */
export interface Source {
  value: unknown;
  /** The line on which each object starts. */
  lines: WeakMap<object, number>;
  notes: Message[];
}

/** Whatever reads the data recurses through it. */
const DEEPEST = 100;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function lineFinder(text: string): (offset: number) => number {
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}

function parse(text: string, lineOf: (offset: number) => number): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return tree;
  const fault = printParseErrorCode(first.error)
    .replace(/\B[A-Z](?=[a-z])/g, ' $&')
    .toLowerCase();
  const found = text.slice(first.offset, first.offset + Math.min(first.length, 30));
  throw new FileError(
    say(
      `This is not valid JSON: ${fault}, at ${found ? `"${found}"` : 'the end'}.`,
      `不是有效的 JSON：${found ? `“${found}”处` : '结尾'}有误（${fault}）。`,
    ),
    { line: lineOf(first.offset) },
  );
}

/** Reads JSON that may have comments and trailing commas. */
export function readJson(text: string): Source {
  const lineOf = lineFinder(text);
  const lines = new WeakMap<object, number>();

  function valueOf(node: Node | undefined, depth = 0): unknown {
    if (depth > DEEPEST) throw new RangeError();
    if (node?.type === 'array') return node.children?.map((item) => valueOf(item, depth + 1));
    if (node?.type === 'number' && Math.abs(node.value) > Number.MAX_SAFE_INTEGER) {
      // Snowflake ids have more digits than a number keeps.
      return text.slice(node.offset, node.offset + node.length);
    }
    if (node?.type !== 'object') return node?.value;
    const record: Record<string, unknown> = Object.create(null);
    for (const { children: [key, value] = [], offset } of node.children ?? []) {
      const name = String(key?.value);
      if (name in record && !name.startsWith('//')) {
        throw new FileError(say(`One object has "${name}" twice.`, `同一对象中“${name}”出现了两次。`), {
          line: lineOf(offset),
        });
      }
      record[name] = valueOf(value, depth + 1);
    }
    lines.set(record, lineOf(node.offset));
    return record;
  }

  try {
    const tree = parse(text, lineOf);
    if (!tree) throw new FileError(say('The file is empty.', '文件是空的。'));
    return { value: valueOf(tree), lines, notes: [] };
  } catch (error) {
    if (error instanceof RangeError) throw new FileError(say('The file is nested too deeply.', '文件嵌套层级过深。'));
    throw error;
  }
}
