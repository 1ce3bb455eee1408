import { expect } from 'vitest';
import { walk } from '../resource.ts';
import { readMenuFile } from './menu-file.ts';

/** Reads a menu, and checks on the way that converting the result again gives the same. */
export function read(menu, options = {}) {
  const { modules, notes } = readMenuFile(typeof menu === 'string' ? menu : JSON.stringify(menu, null, 1), options);
  const again = readMenuFile(JSON.stringify(modules));
  expect(JSON.stringify(again.modules)).toBe(JSON.stringify(modules));
  const all = modules.flatMap((module) => [...walk(module)]).filter(({ ancestors }) => ancestors.length > 0);
  const nodes = Object.fromEntries(
    all.map(({ node, ancestors }) => [[...ancestors.slice(1), node].map(({ name }) => name).join(':'), node]),
  );
  return {
    modules,
    nodes,
    notes: notes.map(({ en }) => en).join('\n'),
    outline: Object.entries(nodes).map(([code, { type }]) => `${type} ${code}`),
    having: (flag) => Object.keys(nodes).filter((code) => nodes[code][flag]),
  };
}

/** Rows from a header and lines of values, each split at `|`. */
export function table(header, ...lines) {
  return lines.map((line) =>
    Object.fromEntries(line.split('|').map((value, place) => [header.split('|')[place], value])),
  );
}
