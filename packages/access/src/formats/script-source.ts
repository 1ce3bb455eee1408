// A route file is JavaScript or TypeScript. Its literals are read from the syntax tree; nothing in it is ever run.
import { parse } from '@babel/parser';
import { atLine, FileError, isRecord, say, type Source } from '@orrery/tables';
import { RESOURCE_LIMITS } from '../schema.ts';

type Statement = ReturnType<typeof parse>['program']['body'][number];
type Expression = Extract<Statement, { type: 'ExpressionStatement' }>['expression'];
type Syntax =
  | Statement
  | Expression
  | Extract<Expression, { type: 'CallExpression' }>['arguments'][number]
  | Extract<Expression, { type: 'ObjectExpression' }>['properties'][number];

function statementsOf(text: string): Statement[] {
  try {
    return parse(text, {
      sourceType: 'module',
      plugins: /<[A-Z]\w*\s*\/>/.test(text) ? ['typescript', 'jsx'] : ['typescript'],
    }).program.body;
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new FileError(say(`This is not valid JavaScript: ${message}`, `不是有效的 JavaScript：${message}`), {
      line: loc?.line,
    });
  }
}

/** An object here has no `toString`. */
const asText = (value: unknown) => (value === undefined || typeof value === 'object' ? '' : String(value));

const MOST = { values: 1_000_000, depth: 100 };

function tooLarge(): FileError {
  const message = say('The data in the file is too large, or nested too deeply.', '文件中的数据过大或嵌套过深。');
  return new FileError(message, { code: 'too-large' });
}

function holdsRoutes(value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => isRecord(item) && holdsRoutes(item));
  return isRecord(value) && ['path', 'uri', 'url', 'children', 'routes', 'data'].some((key) => key in value);
}

function literalsOf(text: string): Source {
  const source: Source = { value: undefined, lines: new WeakMap(), notes: [] };
  const constants = new Map<string, unknown>();
  const imports = new Map<string, string>();
  /** Values that no other value contains. */
  const outermost = new Set<unknown>();

  const extents = new Map<unknown, typeof MOST>();

  /** Constants that name each other can stand for billions of values in a few lines. */
  function measured<Value extends object>(value: Value): Value {
    const extent = { values: 1, depth: 1 };
    for (const inner of Object.values(value)) {
      const { values = 1, depth = 0 } = extents.get(inner) ?? {};
      extent.values += values;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.values > MOST.values || extent.depth > MOST.depth) throw tooLarge();
    extents.set(value, extent);
    return value;
  }

  function itemsOf(element: Syntax | null): unknown[] {
    const value = evaluate(element?.type === 'SpreadElement' ? element.argument : element);
    if (element?.type === 'SpreadElement' && Array.isArray(value)) return value;
    const elsewhere =
      element?.type === 'SpreadElement' || (element?.type === 'Identifier' && imports.has(element.name));
    if (!elsewhere) return [value];
    const code = text.slice(element.start ?? 0, element.end ?? 0).slice(0, 60);
    source.notes.push(
      atLine(
        element.loc?.start.line,
        say(`${code} is defined in another file, and was left out.`, `${code} 定义在其他文件中，已略过。`),
      ),
    );
    return [];
  }

  function evaluate(node: Syntax | null | undefined): unknown {
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'TemplateLiteral':
        return node.quasis
          .map(({ value }, index) => `${value.cooked}${asText(evaluate(node.expressions[index] as Expression))}`)
          .join('')
          .slice(0, 5000);
      case 'UnaryExpression':
        return node.operator === '!' ? !evaluate(node.argument) : -Number(asText(evaluate(node.argument)));
      case 'Identifier':
        outermost.delete(constants.get(node.name));
        return node.name === 'undefined'
          ? undefined
          : (constants.get(node.name) ?? imports.get(node.name) ?? node.name);
      case 'MemberExpression':
        // As in `RoleEnum.ADMIN`.
        return node.property.type === 'Identifier' ? node.property.name : undefined;
      case 'ArrayExpression': {
        const items = node.elements.flatMap(itemsOf);
        if (items.length > RESOURCE_LIMITS.nodes)
          throw new FileError(say('A list in the file is too long.', '文件中的列表过长。'), { code: 'too-large' });
        return measured(items);
      }
      case 'ObjectExpression': {
        const record: Record<string, unknown> = Object.create(null);
        for (const property of node.properties) {
          if (property.type === 'SpreadElement')
            Object.assign(record, ...[evaluate(property.argument)].filter(isRecord));
          if (property.type !== 'ObjectProperty') continue;
          const key = property.key.type === 'Identifier' ? property.key.name : evaluate(property.key as Expression);
          record[asText(key)] = evaluate(property.value as Expression);
        }
        source.lines.set(record, node.loc?.start.line ?? 1);
        return measured(record);
      }
      // `import('./view')`, `t('title')`, `lazy(…)` and `createRouter({ routes })` all stand for their first argument.
      case 'CallExpression':
      case 'NewExpression':
        return evaluate(node.arguments[0]);
      case 'ArrowFunctionExpression':
        return evaluate(node.body);
      case 'AssignmentExpression':
        return evaluate(node.right);
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'ExpressionStatement':
        return evaluate(node.expression);
      case 'JSXElement':
        return node.openingElement.name.type === 'JSXIdentifier' ? node.openingElement.name.name : undefined;
      default:
        return undefined;
    }
  }

  for (const statement of statementsOf(text)) {
    const exported = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
    const declaration = exported ? statement.declaration : statement;
    if (declaration?.type === 'ImportDeclaration') {
      for (const { local, type } of declaration.specifiers) {
        const isView = type === 'ImportDefaultSpecifier' && !/layout/i.test(local.name);
        imports.set(local.name, isView ? declaration.source.value : local.name);
      }
    } else if (declaration?.type === 'VariableDeclaration') {
      for (const { id, init } of declaration.declarations) {
        const value = evaluate(init);
        if (id.type === 'Identifier') constants.set(id.name, value);
        outermost.add(value);
      }
    } else outermost.add(evaluate(declaration));
  }

  const found = [...outermost].filter(holdsRoutes);
  const lists = found.map((value) => (isRecord(value) && !('path' in value) ? (value.routes ?? value) : value));
  source.value = lists.length === 1 ? lists[0] : lists.flat();
  return source;
}

export function readScript(text: string): Source {
  try {
    return literalsOf(text);
  } catch (error) {
    // Parsing and evaluating both recurse, and deep nesting overflows the stack in either.
    throw error instanceof RangeError ? tooLarge() : error;
  }
}
