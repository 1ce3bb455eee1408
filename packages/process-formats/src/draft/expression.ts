// Engines write conditions in JUEL, FEEL or XPath. Their simple forms differ from JavaScript only in spelling.
import { parseExpression } from '@babel/parser';
import { fieldKeySchema, type Condition, type Operator, type Scalar } from '@orrery/workflow';

type Syntax =
  | Extract<ReturnType<typeof parseExpression>, { type: 'CallExpression' }>['arguments'][number]
  | Extract<ReturnType<typeof parseExpression>, { type: 'BinaryExpression' }>['left'];

const WORDS: Record<string, string> = {
  and: '&&',
  or: '||',
  not: '!',
  eq: '==',
  ne: '!=',
  gt: '>',
  ge: '>=',
  lt: '<',
  le: '<=',
  empty: 'void ',
};
const OPERATORS: Record<string, Operator> = {
  '==': '==',
  '===': '==',
  '!=': '!=',
  '!==': '!=',
  '>': '>',
  '>=': '>=',
  '<': '<',
  '<=': '<=',
};
const MIRRORED: Partial<Record<Operator, Operator>> = { '>': '<', '>=': '<=', '<': '>', '<=': '>=' };

/** A field key for a variable of any spelling. */
export function fieldKeyFrom(name: string): string {
  const key = name
    .trim()
    .replace(/[^\p{L}\p{N}_-]+/gu, '_')
    .replace(/^-/, '_')
    .slice(0, 90);
  return fieldKeySchema.safeParse(key).success ? key : `${key}_field`;
}

function asJavaScript(expression: string): string {
  const bare = expression
    .trim()
    .replace(/^[$#]\{(.*)\}$|^=(.*)$/s, '$1$2')
    .replace(/\b\w+:(?=getDataObject)/g, '');
  return bare
    .split(/("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/)
    .map((part, place) => {
      if (place % 2 === 1) return part;
      return (
        part
          .replace(/\b(?:and|or|not|eq|ne|gt|ge|lt|le|empty)\b/g, (word) => WORDS[word] ?? word)
          .replace(/(?<![=!<>])=(?!=)/g, '==')
          .replace(/\b(true|false)\(\)/g, '$1')
          // FEEL's names may hold spaces.
          .replace(
            /(?<=\p{L})(?<!\b(?:void|in|some|every|satisfies|between|is)) (?!(?:in|satisfies|between|is)\b)(?=\p{L})/gu,
            '_',
          )
      );
    })
    .join('');
}

function variableOf(node: Syntax | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier') {
    const owner = variableOf(node.object as Syntax);
    return owner && `${owner}.${node.property.name}`;
  }
  if (
    node?.type !== 'CallExpression' ||
    !/(?:^|\.)(?:getDataObject|getVariable)$|^vars?\.get$/.test(variableOf(node.callee as Syntax) ?? '')
  )
    return undefined;
  return node.arguments[0]?.type === 'StringLiteral' ? node.arguments[0].value : undefined;
}

function literalOf(node: Syntax | undefined): Scalar | null | undefined {
  if (node?.type === 'StringLiteral' || node?.type === 'NumericLiteral' || node?.type === 'BooleanLiteral')
    return node.value;
  if (node?.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral')
    return -node.argument.value;
  return node?.type === 'NullLiteral' ? null : undefined;
}

function comparison(
  subject: Syntax | undefined,
  op: Operator | undefined,
  value: Scalar | null | undefined,
): Condition | undefined {
  const variable = variableOf(subject);
  if (!variable || !op || value === undefined) return undefined;
  const field = fieldKeyFrom(variable);
  if (value !== null && value !== '') return { field, op, value };
  return op === '==' ? { field, op: 'empty' } : op === '!=' ? { field, op: 'empty', value: false } : undefined;
}

function conditionOf(node: Syntax): Condition | undefined {
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const [left, right] = [conditionOf(node.left), conditionOf(node.right)];
    if (!left || !right) return undefined;
    return node.operator === '&&'
      ? { all: [...('all' in left ? left.all : [left]), right] }
      : { any: [...('any' in left ? left.any : [left]), right] };
  }
  if (node.type === 'UnaryExpression' && node.operator === 'void') return comparison(node.argument, '==', null);
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const inner = conditionOf(node.argument);
    return comparison(node.argument, '==', false) ?? (inner && { not: inner });
  }
  if (node.type === 'BinaryExpression') {
    const op = OPERATORS[node.operator];
    return (
      comparison(node.left, op, literalOf(node.right)) ??
      comparison(node.right, op && (MIRRORED[op] ?? op), literalOf(node.left))
    );
  }
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && !variableOf(node)) {
    const method = variableOf(node.callee.property);
    const [owner, argument] = [node.callee.object as Syntax, node.arguments[0]];
    if (method === 'contains') return comparison(owner, 'contains', literalOf(argument));
    return method === 'equals'
      ? (comparison(owner, '==', literalOf(argument)) ?? comparison(argument, '==', literalOf(owner)))
      : undefined;
  }
  return comparison(node, '==', true);
}

/** The condition that an expression such as `${amount >= 5000}` states, if it is that simple. It is never run. */
export function readExpression(expression: string): Condition | undefined {
  if (expression.length > 2000) return undefined;
  try {
    return conditionOf(parseExpression(asJavaScript(expression)));
  } catch {
    return undefined;
  }
}

function juel(condition: Condition): string {
  if ('all' in condition) return `(${condition.all.map(juel).join(' && ') || 'true'})`;
  if ('any' in condition) return `(${condition.any.map(juel).join(' || ') || 'false'})`;
  if ('not' in condition) return `!(${juel(condition.not)})`;
  const { field, op, value } = condition;
  const variable = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(field) ? field : `execution.getVariable(${JSON.stringify(field)})`;
  if (op === 'empty') return `${value === false ? '!' : ''}empty ${variable}`;
  if (op === 'in') return juel({ any: [value ?? []].flat().map((one) => ({ field, op: '==', value: one })) });
  return op === 'contains'
    ? `${variable}.contains(${JSON.stringify(value)})`
    : `${variable} ${op} ${JSON.stringify(value)}`;
}

export function writeExpression(condition: Condition): string {
  return `\${${juel(condition)}}`;
}
