import { isZip } from '@orrery/tables';
import { unzipSync, zipSync } from 'fflate';
import { parse } from 'jsonc-parser';
import { AWKWARD_NUMBERS, awkwardText } from './awkward.ts';
import { changeData } from './change-data.ts';

const MARKS = [
  '"',
  ',',
  ';',
  '\t',
  '\n',
  '\r',
  '\0',
  '{',
  '}',
  '[',
  ']',
  '<',
  '>',
  '&',
  '\\',
  '/*',
  '`',
  '\ufeff',
  '(',
];

export function changeBytes(dice, bytes) {
  const at = dice.below(bytes.length + 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const span = dice.pick([1, 2, 4, 16, 200]);
  const parts = dice.either(
    () => [before],
    () => [after],
    () => [before, after.subarray(span)],
    () => [before, Buffer.alloc(span, dice.pick([0, 0xff, 0x80, dice.below(256)])), after.subarray(span)],
    () => [before, Buffer.from([(after[0] ?? 0) ^ (1 << dice.below(8))]), after.subarray(1)],
    () => [before, Buffer.from(dice.pick(MARKS).repeat(dice.pick([1, 1, 3, 20_000]))), after],
    () => [before, ...Array(dice.pick([2, 500])).fill(after.subarray(0, span)), after],
    () => [Buffer.from(dice.pick(['\ufeff', '']) + bytes.toString(), dice.pick(['utf16le', 'latin1']))],
  );
  return Buffer.concat(parts);
}

/** Replaces one match of a pattern. `change` also gets another match, to put in its place. */
function changeMatch(dice, text, pattern, change) {
  const matches = [...text.matchAll(pattern)];
  const match = dice.pick(matches);
  if (!match) return text;
  return (
    text.slice(0, match.index) + change(match[0], dice.pick(matches)[0]) + text.slice(match.index + match[0].length)
  );
}

const repeated = (dice, text) => text.repeat(text.length > 500 ? 2 : dice.pick([2, 2, 400]));
const scalar = (dice) => (dice.chance(0.3) ? String(dice.pick(AWKWARD_NUMBERS)) : awkwardText(dice));
const escaped = (text) => text.replace(/[<&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Mostly leaves it well-formed, so that the change gets past the parser. */
function changeXml(dice, xml) {
  const change = (pattern, how) => () => changeMatch(dice, xml, pattern, how);
  const value = (own, other) => dice.pick([other, other, escaped(scalar(dice)), own + escaped(scalar(dice))]);
  const name = dice.pick([...xml.matchAll(/<([\w:]+)/g)])?.[1] ?? 'a';
  const element = new RegExp(`<${name}(?: [^<>]*)?/>|<${name}[ >][^]*?</${name}>`, 'g');
  const id = dice.pick([...xml.matchAll(/ id=("[^"]*")/g)])?.[1] ?? '""';
  const attribute = dice.pick([...xml.matchAll(/ ([\w:]+)="/g)])?.[1] ?? 'id';
  return dice.either(
    change(new RegExp(`(?<= ${attribute}=")[^"]*`, 'g'), value),
    change(/(?<==")[^"]*/g, value),
    change(/(?<=>)[^<>]*[^<>\s][^<>]*(?=<)/g, value),
    change(new RegExp(` ${attribute}="[^"]*"`, 'g'), () => ''),
    change(element, (own) => dice.pick(['', `<${name}/>`, repeated(dice, own)])),
    change(element, (own, other) => own.replace(/(?<!\/)>/, () => `>${other}`)),
    change(element, (own) => `<${name}>`.repeat(3000) + own + `</${name}>`.repeat(3000)),
    () => {
      const to = `"${escaped(awkwardText(dice, 300))}"`;
      return xml.replaceAll(id, () => to);
    },
    () => {
      const to = dice.pick([...xml.matchAll(/<([\w:]+)/g)])?.[1] ?? 'b';
      return changeMatch(dice, xml, element, (own) => own.replaceAll(name, to));
    },
  );
}

/** For tables and source code: its cells or words, and its lines. */
function changeLines(dice, text) {
  const [word, line] = [/[^\s,;'"(){}[\]:]+/g, /.+\n?/g];
  const head = text.slice(0, dice.pick([300, 20_000]));
  const changed = dice.either(
    () => changeMatch(dice, head, word, (_, other) => other),
    () => changeMatch(dice, head, word, () => scalar(dice)),
    () => changeMatch(dice, head, word, () => ''),
    () => changeMatch(dice, head, line, (own, other) => dice.pick(['', other, repeated(dice, own)])),
  );
  return changed + text.slice(head.length);
}

function changeZip(dice, bytes) {
  const parts = Object.entries(unzipSync(bytes));
  const [name] = dice.pick([...parts, ...parts.filter(([name]) => /sheet\d|Strings|workbook/.test(name))]) ?? [];
  const changed = parts.flatMap(([other, content]) => {
    if (other !== name) return [[other, content]];
    return dice.chance(0.05) ? [] : [[name, changeOnce(dice, Buffer.from(content))]];
  });
  return Buffer.from(zipSync(Object.fromEntries(changed), { level: 1, mtime: '2024-01-01' }));
}

function changeStructure(dice, bytes) {
  if (isZip(bytes)) return changeZip(dice, bytes);
  const text = bytes.toString();
  if (/^\s*</.test(text)) return Buffer.from(changeXml(dice, text));
  const data = /^\s*[[{/]/.test(text) ? parse(text) : undefined;
  return Buffer.from(data === undefined ? changeLines(dice, text) : JSON.stringify(changeData(dice, data)));
}

const changeOnce = (dice, bytes) => (dice.chance(0.2) ? changeBytes : changeStructure)(dice, bytes);

/** A JSON, XML, xlsx or text file with a few changes to its structure, or to its bytes, or to both. */
export function changeFile(dice, bytes) {
  let changed = bytes;
  const structural = dice.pick([0, 1, 1, 1, 2, 4]);
  for (let count = 0; count < structural; count++) changed = changeStructure(dice, changed);
  return structural === 0 || dice.chance(0.1) ? changeBytes(dice, changed) : changed;
}
