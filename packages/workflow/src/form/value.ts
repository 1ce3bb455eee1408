import type { Title } from '@orrery/access';
import { LIMITS } from '../limits.ts';
import { plainly } from '../say.ts';
import { choicesOf } from './fields.ts';
import { MOMENT_EXAMPLES, readMoment, type MomentKind } from './moments.ts';
import type { Choice, Field, FileRef } from './types.ts';

/** What only the server knows. A check whose look-up is absent passes, so the browser can leave them all out. */
export interface Lookups {
  /** By default the platform's own expressions, which can take exponential time: a server must give this. */
  matches?(pattern: string, text: string): boolean;
  cleanHtml?(html: string): string;
  isUser?(username: string): boolean;
  isDepartment?(key: string): boolean;
  dictionary?(key: string): readonly (string | number)[];
  /** A file that the caller may attach. */
  file?(id: string): FileRef | undefined;
}

export class BadValue extends Error {
  constructor(readonly reason: Title) {
    super('bad value');
  }
}

const bad = (en: string, chinese: string) => new BadValue(plainly(en, chinese));
const notAChoice = () => bad('This is not one of the choices.', '不在可选范围内。');

export const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];

function within(count: number, { min }: Field, max: number, [en, chinese]: [string, string]): void {
  if (min !== undefined && count < min) throw bad(`At least ${min} ${en}.`, `至少 ${min} ${chinese}。`);
  if (count > max) throw bad(`At most ${max} ${en}.`, `最多 ${max} ${chinese}。`);
}

const atMost = (field: Field, limit: number) => Math.min(field.max ?? limit, limit);

function platformMatches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern, pattern.includes('\\p{') ? 'u' : '').test(text);
  } catch {
    // Syntax that RE2 alone has is left to the server.
    return true;
  }
}

function readText(field: Field, value: unknown, lookups: Lookups): string {
  if (typeof value !== 'string') throw bad('Give text.', '请输入文本。');
  const limit = field.type === 'text' ? LIMITS.text : LIMITS.longText;
  within(value.length, field, atMost(field, limit), ['characters', '个字符']);
  if (field.type === 'richtext') return lookups.cleanHtml?.(value) ?? value;
  if (field.format === 'email' && !/^[^\s@]{1,64}@[^\s@.]{1,63}(\.[^\s@.]{1,63}){1,10}$/.test(value))
    throw bad('Give an e-mail address.', '请输入邮箱地址。');
  if (field.format === 'url' && !/^https?:\/\/\S+$/i.test(value))
    throw bad('Give an http or https address.', '请输入 http 或 https 地址。');
  if (field.pattern && !(lookups.matches ?? platformMatches)(field.pattern, value))
    throw new BadValue(field.patternMessage ?? plainly('This is not in the expected format.', '格式不正确。'));
  return value;
}

function readNumber({ min, max, decimals }: Pick<Field, 'min' | 'max' | 'decimals'>, value: unknown): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw bad('Give a number.', '请输入数字。');
  if (min !== undefined && value < min) throw bad(`At least ${min}.`, `不能小于 ${min}。`);
  if (max !== undefined && value > max) throw bad(`At most ${max}.`, `不能大于 ${max}。`);
  if (decimals === undefined || Number(value.toFixed(decimals)) === value) return value;
  if (decimals === 0) throw bad('Give a whole number.', '请输入整数。');
  throw bad(`At most ${decimals} decimals.`, `最多 ${decimals} 位小数。`);
}

function readWhen({ earliest, latest }: Field, kind: MomentKind, value: unknown): string {
  const moment = readMoment(kind, value);
  const example = MOMENT_EXAMPLES[kind];
  if (!moment) throw bad(`Give a real ${kind === 'date' ? 'date' : 'time'}, as ${example}.`, `格式应为 ${example}。`);
  if (moment < (readMoment(kind, earliest) ?? moment)) throw bad(`Not before ${earliest}.`, `不能早于 ${earliest}。`);
  if (moment > (readMoment(kind, latest) ?? moment)) throw bad(`Not after ${latest}.`, `不能晚于 ${latest}。`);
  return moment;
}

function readRange(field: Field, value: unknown): unknown[] {
  if (!Array.isArray(value) || value.length !== 2) throw bad('Give a start and an end.', '请给出起止两个值。');
  const { of = 'date' } = field;
  const read = (end: unknown) => (of === 'number' ? readNumber(field, end) : readWhen(field, of, end));
  const [from, to] = [read(value[0]), read(value[1])];
  // A range of times may cross midnight, as a night shift does.
  if (from > to && of !== 'time') throw bad('The start is after the end.', '开始不能晚于结束。');
  return [from, to];
}

export function readList(field: Field, value: unknown, limit: number, noun: [string, string]): unknown[] {
  if (!Array.isArray(value)) throw bad('Give a list.', '请给出列表。');
  within(value.length, field, atMost(field, limit), noun);
  return value;
}

function readChosen(field: Field, value: unknown, isAllowed: (one: string | number) => boolean, refusal = notAChoice) {
  const readOne = (one: unknown) => {
    if ((typeof one !== 'string' && typeof one !== 'number') || !isAllowed(one)) throw refusal();
    return one;
  };
  if (field.type !== 'checkbox' && (!field.multiple || field.type === 'radio')) return readOne(value);
  const distinct = Array.isArray(value) ? [...new Set(value)] : value;
  return readList(field, distinct, LIMITS.options, ['choices', '项']).map(readOne);
}

function readPath(field: Field, value: unknown): unknown[] {
  if (!Array.isArray(value)) throw notAChoice();
  let level: Choice[] = choicesOf(field);
  for (const step of value) {
    const chosen = level.find((choice) => choice.value === step);
    if (!chosen) throw notAChoice();
    level = chosen.children ?? [];
  }
  if (level.length > 0) throw bad('Choose down to the last level.', '请选择到最后一级。');
  return value;
}

function readFiles(field: Field, value: unknown, lookups: Lookups): unknown[] {
  return readList(field, [value].flat(), LIMITS.files, ['files', '个文件']).map((given) => {
    if (!lookups.file) return given;
    const id = typeof given === 'object' && given !== null && 'id' in given ? given.id : given;
    const file = typeof id === 'string' ? lookups.file(id) : undefined;
    if (!file) throw bad('Upload the file first, and give its id.', '请先上传文件。');
    if (field.type === 'image' && !IMAGE_TYPES.includes(file.type))
      throw bad(
        `${file.name} is not a PNG, JPEG, GIF or WebP image.`,
        `${file.name} 不是 PNG、JPEG、GIF 或 WebP 图片。`,
      );
    return file;
  });
}

/** One value that is not empty, as it will be stored. Throws `BadValue`. Tables are read row by row, not here. */
export function readValue(field: Field, value: unknown, lookups: Lookups): unknown {
  switch (field.type) {
    case 'text':
    case 'textarea':
    case 'richtext':
      return readText(field, value, lookups);
    case 'number':
      return readNumber(field, value);
    case 'rating':
      return readNumber({ min: field.min ?? 0, max: field.max ?? 5, decimals: 1 }, value);
    case 'switch':
      if (typeof value !== 'boolean') throw bad('Give true or false.', '应为 true 或 false。');
      return value;
    case 'radio':
    case 'checkbox':
    case 'select': {
      const fixed = () => choicesOf(field).map((choice) => choice.value);
      const allowed = field.dictionary ? lookups.dictionary?.(field.dictionary) : fixed();
      return readChosen(field, value, (one) => allowed?.includes(one) ?? true);
    }
    case 'cascader':
      return readPath(field, value);
    case 'date':
      return readWhen(field, field.withTime ? 'datetime' : 'date', value);
    case 'time':
      return readWhen(field, 'time', value);
    case 'range':
      return readRange(field, value);
    case 'user': {
      const isUser = (one: unknown) => typeof one === 'string' && (lookups.isUser?.(one) ?? true);
      return readChosen(field, value, isUser, () => bad('There is no such active user.', '该用户不存在或已停用。'));
    }
    case 'department': {
      const isKnown = (one: unknown) => typeof one === 'string' && (lookups.isDepartment?.(one) ?? true);
      return readChosen(field, value, isKnown, () => bad('There is no such department.', '该部门不存在。'));
    }
    case 'file':
    case 'image':
      return readFiles(field, value, lookups);
    case 'table':
    case 'group':
    case 'divider':
    case 'note':
      throw bad('This takes no value.', '该项不接受输入。');
  }
}
