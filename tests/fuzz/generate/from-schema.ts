import fc from 'fast-check';
import { AWKWARD_KEYS, AWKWARD_NUMBERS, awkwardText, awkwardValue, EDGE_DAYS, EDGE_TIMES } from './awkward.ts';

/** Below this depth, only what is required is given. */
const FULL_DEPTH = 5;

const expressions = new Map();
function expressionOf(pattern) {
  if (!expressions.has(pattern)) expressions.set(pattern, new RegExp(pattern, pattern.includes('\\p{') ? 'u' : ''));
  return expressions.get(pattern);
}

function fits(text, { minLength = 0, maxLength = Infinity, pattern }) {
  return text.length >= minLength && text.length <= maxLength && (!pattern || expressionOf(pattern).test(text));
}

function moment(dice, format) {
  const near = new Date(Date.now() + dice.between(-40, 400) * 86_400_000).toISOString();
  const text = dice.chance(0.5) ? near : dice.pick(EDGE_DAYS) + dice.pick(EDGE_TIMES);
  return format === 'date' ? text.slice(0, 10) : text;
}

function textFor(schema, name, { dice, known, wildness }) {
  const { format, pattern, minLength = 0, maxLength = 5000 } = schema;
  if (format === 'date' || format === 'date-time') return moment(dice, format);
  const word = () => `w${dice.below(1e9).toString(36)}`.padEnd(minLength, 'x');
  const wild = [
    () => awkwardText(dice, maxLength),
    () => awkwardText(dice, maxLength),
    () => dice.pick(['a', '工', '😀']).repeat(maxLength).slice(0, maxLength),
    () => known.anyKey(dice),
  ];
  const tame = [word, () => known.valueFor(dice, name), () => known.valueFor(dice, name)];
  for (let tries = 0; tries < 6; tries++) {
    const text = dice.either(...(dice.chance(wildness) ? wild : tame));
    if (typeof text === 'string' && fits(text, schema)) return text;
  }
  const plain = [word(), `${word()}@portal.test`, 'en'].find((text) => fits(text, schema));
  return plain ?? (pattern ? dice.from(fc.stringMatching, expressionOf(pattern)) : word().slice(0, maxLength));
}

function numberFor(schema, { dice, wildness }) {
  const whole = schema.type === 'integer';
  const { exclusiveMinimum: above, maximum = Number.MAX_VALUE } = schema;
  const { minimum = above === undefined ? -Number.MAX_VALUE : above + (whole ? 1 : Number.MIN_VALUE) } = schema;
  const candidates = dice.chance(wildness) ? [minimum, maximum, dice.pick(AWKWARD_NUMBERS)] : [1, 1, 2, 5, 20];
  const fitting = candidates.filter((one) => one >= minimum && one <= maximum && (!whole || Number.isInteger(one)));
  return dice.pick(fitting) ?? minimum;
}

function listFor({ items = {}, minItems = 0, maxItems = 1000 }, name, context, depth) {
  const { dice, wildness } = context;
  const full = depth < 2 && dice.chance(wildness / 8);
  const wanted = full ? Math.min(maxItems, 200) : depth > FULL_DEPTH ? 0 : dice.pick([0, 1, 1, 2, 3]);
  const length = Math.max(minItems, Math.min(wanted, maxItems));
  return Array.from({ length }, () => fromSchema(items, name, context, full ? FULL_DEPTH + 1 : depth + 1));
}

function objectFor({ properties = {}, required = [], additionalProperties, propertyNames }, name, context, depth) {
  const { dice, wildness } = context;
  const share = depth > FULL_DEPTH ? 0 : dice.pick([0.1, 0.3, 0.8]);
  const entries = Object.entries(properties)
    .filter(([key]) => required.includes(key) || dice.chance(share))
    .map(([key, schema]) => [key, fromSchema(schema, key, context, depth + 1)]);
  for (let count = additionalProperties ? dice.below(3) : 0; count > 0; count--) {
    const key = dice.chance(wildness / 2)
      ? dice.pick(AWKWARD_KEYS)
      : fromSchema({ type: 'string', ...propertyNames }, 'key', context);
    entries.push([key, fromSchema(additionalProperties, name, context, depth + 1)]);
  }
  return Object.fromEntries(entries);
}

/** Follows a `$ref` into the document's components. */
export const resolved = (schema, schemas) => (schema.$ref ? schemas[schema.$ref.split('/').at(-1)] : schema);

/**
 * A value that a JSON schema allows. `wildness` is the share of its parts that are awkward or at a limit; the others are
 * plain, or are what `known` has seen under the same name.
 */
export function fromSchema(given, name, context, depth = 0) {
  const { dice, schemas } = context;
  const schema = resolved(given, schemas);
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return fromSchema(depth > FULL_DEPTH ? choices[0] : dice.pick(choices), name, context, depth);
  if ('const' in schema) return schema.const;
  if (schema.enum) return dice.pick(schema.enum);

  const type = dice.pick([schema.type].flat());
  if (type === 'string') return textFor(schema, name, context);
  if (type === 'number' || type === 'integer') return numberFor(schema, context);
  if (type === 'boolean') return dice.chance(0.5);
  if (type === 'array') return listFor(schema, name, context, depth);
  if (type === 'object') return objectFor(schema, name, context, depth);
  return type === 'null' ? null : awkwardValue(dice);
}
