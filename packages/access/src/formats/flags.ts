import { isRecord, say, spelling } from '@orrery/tables';
import type { Flag } from '../resource.ts';
import { columnsAmong, fieldText, statedKind, type Dialect } from './dialect.ts';
import { faultAt, textOf, type Entry } from './entries.ts';
import { NO, OPPOSITES, STATES, YES } from './spellings.ts';

export type FlagReader = (entry: Entry) => boolean | undefined;

const STATUS = /^(?:meta|menu|菜单)?(?:status|state|状态)$/;
const VISIBLE = /^(?:meta)?(?:visible|显示状态)$/;

/** Some of RuoYi's descendants keep its columns and swap its digits. It takes this many rows to show that. */
const ENOUGH_TO_OVERRULE = 8;

function wordOf(value: unknown): string | undefined {
  // MySQL's bit(1) is exported as a raw byte, or as a Buffer.
  if (value === '\0' || value === '\u0001') return String(value.charCodeAt(0));
  if (isRecord(value) && Array.isArray(value.data)) return textOf(value.data[0]);
  const text = textOf(value);
  return text && (/^-?\d+(?:\.0+)?$/.test(text) ? String(Number(text)) : spelling(text) || text);
}

/**
 * Systems disagree on which digit of `status` and `visible` is the ordinary one. RuoYi's is 0. Elsewhere it is the digit
 * that most entries have, since no menu is mostly hidden or switched off.
 */
function ordinaryDigit(column: string, entries: Entry[], dialect: Dialect): string | undefined {
  if (dialect.ruoyi && /^(?:iscache|是否缓存)$/.test(column)) return '0';
  if (!STATUS.test(column) && !VISIBLE.test(column)) return undefined;
  const digitsOf = (some: Entry[]) =>
    some.map(({ cells }) => wordOf(cells.get(column)) ?? '').filter((word) => /^-?\d$/.test(word));
  // Buttons are often marked as not visible.
  const digits = digitsOf(VISIBLE.test(column) ? entries.filter((entry) => fieldText(entry, dialect, 'uri')) : entries);
  const nearlyAllOnes =
    digits.length >= ENOUGH_TO_OVERRULE && digits.filter((digit) => digit === '1').length > digits.length * 0.8;
  if (dialect.ruoyi && !nearlyAllOnes) return '0';
  const [usual, other] = STATUS.test(column) ? ['0', '1'] : ['1', '0'];
  const ordinary = digits.filter((digit) => digit === other).length > digits.length / 2 ? other : usual;
  if (digits.length > 0) {
    const [meaning, chinese] = STATUS.test(column) ? ['enabled', '启用'] : ['shown', '显示'];
    dialect.notes.push(
      say(
        `${column} ${ordinary} was read as ${meaning}. A map can say otherwise.`,
        `${column} 为 ${ordinary} 已视为${chinese}。如不符，可在映射中指定。`,
      ),
    );
  }
  return ordinary;
}

export function flagReader(flag: Flag | 'deleted', entries: Entry[], dialect: Dialect): FlagReader {
  const inverted = dialect.map.invert?.includes(flag) ?? false;
  const mapped = Object.values(dialect.map.columns ?? {}).map(spelling);
  const opposites = flag in (dialect.map.columns ?? {}) ? [] : columnsAmong(dialect.present, OPPOSITES[flag] ?? []);
  const sources = [
    ...dialect.columns[flag].map((column) => ({ column, opposite: inverted, ordinary: undefined })),
    ...opposites
      .filter((column) => !mapped.includes(column))
      .map((column) => ({
        column,
        opposite: true,
        ordinary: inverted ? undefined : ordinaryDigit(column, entries, dialect),
      })),
  ];

  const unknown = new Set<string>();

  function read(entry: Entry, { column, opposite, ordinary }: (typeof sources)[number]): boolean | undefined {
    const word = wordOf(entry.cells.get(column));
    if (word === undefined) return undefined;
    // In JeecgBoot, `status` counts for buttons only.
    if (
      STATUS.test(column) &&
      dialect.present.has('permstype') &&
      fieldText(entry, dialect, 'componentPath') &&
      statedKind(entry, dialect) !== 'BT'
    )
      return undefined;
    if (STATES[flag]?.set.includes(word)) return true;
    if (STATES[flag]?.clear.includes(word)) return false;
    if (ordinary !== undefined && /^-?\d$/.test(word)) return word !== ordinary;
    if (YES.has(word) || NO.has(word)) return YES.has(word) !== opposite;
    // A time of deletion, unless it is the zero time.
    if (flag === 'deleted') return !/^000[01]/.test(word);
    // Go and PHP systems often write 1 for yes and 2 for no.
    if (word === '2' && !dialect.own) return opposite;
    const value = textOf(entry.cells.get(column));
    if (STATUS.test(column) && !dialect.own) {
      // A column so vaguely named may be about something else, such as whether a folder is unfolded.
      if (!unknown.has(word))
        dialect.notes.push(
          say(
            `${column} "${value}" is unknown, and was read as enabled.`,
            `无法识别 ${column} 的值“${value}”，已视为启用。`,
          ),
        );
      unknown.add(word);
      return undefined;
    }
    throw faultAt(
      entry,
      `${column} is "${value}". Use true or false, Y or N, or 1 or 0.`,
      `${column} 的值为“${value}”，应为 true/false、Y/N 或 1/0。`,
    );
  }

  return (entry) => {
    const values = sources.flatMap((source) => read(entry, source) ?? []);
    return values.length > 0 ? values.includes(true) : undefined;
  };
}
