import { readJson } from '@orrery/tables';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { parsed } from './json-files.ts';

const schema = z.object({
  admins: z.array(z.string()).max(5),
  sizes: z.union([z.string().max(9), z.record(z.string(), z.unknown())]).optional(),
});
const read = (text) => parsed(schema, readJson(text).value);

test.for(['{}', '[{}]', '{"toString": 1}'])(
  'an object whose length is %s is refused where a list belongs',
  (length) => {
    expect(() => read(`{"admins": {"length": ${length}}}`)).toThrow(/admins.*expected array/);
  },
);

test('a key named length is kept where either a text or an object may stand', () => {
  expect(read('{"admins": [], "sizes": {"length": {"mm": 3}}}').sizes).toEqual({ length: { mm: 3 } });
});
