import fc from 'fast-check';

/** Names that mean something to JavaScript, MongoDB or BSON. */
export const AWKWARD_KEYS = [
  ...['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty', 'length', 'then', 'toJSON'],
  ...['$ne', '$gt', '$set', '$', '$key', 'a.b', '.', 'a.', '_id', '_bsontype', 'toBSON', '', '0', 'a\0b', '\ud800'],
];

const TEXTS = [
  ...AWKWARD_KEYS,
  ...[
    ' ',
    '\0',
    '\n',
    'a\r\nb',
    '\t',
    'a\udc00',
    '\ufeff',
    '\uffff',
    '\u202eabc',
    '\u2028',
    'İß',
    '工单',
    '👩‍🔧',
    'e\u0301',
  ],
  ...['%', '%00', '\\', '"', "'", '/', '..', '*', ':', 'a:*', '(', '[a-', '(a+)+$', '$&', '${a}', '{{a}}', '=1+1', ','],
  ...[
    '<',
    '<b>a</b>',
    ']]>',
    '&#0;',
    'null',
    'undefined',
    'true',
    'NaN',
    'Infinity',
    '-1',
    '-0',
    '1e999',
    '0x10',
    '{}',
    '[]',
  ],
  ...['9'.repeat(30), '0'.repeat(24), 'f'.repeat(24), 'utf-16', 'gbk', 'base64', 'UTC', 'Pacific/Kiritimati', '+24:00'],
];

export const AWKWARD_NUMBERS = [
  ...[0, -1, 1, 0.5, -0.5, 1e-7, Number.MIN_VALUE, 255, 65_536, 2 ** 31, -(2 ** 31) - 1, 2 ** 32, 8.64e15 + 1],
  ...[Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, 2 ** 63, 1e21, Number.MAX_VALUE, -Number.MAX_VALUE],
];

export const EDGE_DAYS = [
  '0000-01-01',
  '0001-01-01',
  '1969-12-31',
  '1970-01-01',
  '2024-02-29',
  '2038-01-19',
  '9999-12-31',
];
export const EDGE_TIMES = [
  'T00:00:00Z',
  'T23:59:59.999Z',
  'T23:59:59.999999999Z',
  'T23:59:59-23:59',
  'T00:00:00+23:59',
];
const NO_MOMENTS = ['2023-02-29', '2024-13-01', '+275760-09-13T00:00:00Z', '-000001-01-01', '24:00', 'P999999999999Y'];

export function awkwardText(dice, longest = 70_000) {
  const text = dice.either(
    () => dice.pick(TEXTS),
    () => dice.pick(TEXTS),
    () => `a${dice.pick(TEXTS)}b`,
    () => dice.pick(AWKWARD_KEYS),
    () => dice.pick(['a\0b', 'a\ud800', 'constructor', '__proto__', '$a', 'a.b']),
    () => dice.from(fc.string, { unit: 'binary', maxLength: 12 }),
    () => dice.pick([...NO_MOMENTS, ...EDGE_DAYS, dice.pick(EDGE_DAYS) + dice.pick(EDGE_TIMES)]),
    () => dice.pick(['a', ' ', '工', '😀', 'a.', '(', 'a:', '1']).repeat(dice.pick([64, 100, 200, 1100, 35_000])),
  );
  return text.slice(0, longest);
}

/** An own property, whatever its name: assigning `__proto__` would change the object instead. */
export const withKey = (object, key, value) => Object.fromEntries([...Object.entries(object), [key, value]]);

function nested(dice) {
  const wrap = dice.pick([(inner) => [inner], (inner) => ({ not: inner }), (inner) => ({ children: [inner] })]);
  return Array.from({ length: dice.pick([5, 28, 58, 200]) }).reduce(wrap, 1);
}

/** Any JSON. */
export function awkwardValue(dice, depth = 0) {
  const inner = () => awkwardValue(dice, depth + 1);
  const plain = [
    () => awkwardText(dice),
    () => dice.pick(AWKWARD_NUMBERS),
    () => dice.pick([null, true, false, [], {}, [null], [[]]]),
  ];
  if (depth > 1) return dice.either(...plain);
  return dice.either(
    ...plain,
    ...plain,
    // Nothing can turn these into text or a number.
    () => dice.pick([{ toString: 1, valueOf: 1 }, [{ toString: 1, valueOf: 1 }]]),
    () => [inner(), inner()],
    () => withKey({}, dice.pick(AWKWARD_KEYS), inner()),
    () => nested(dice),
  );
}
