import { FileError, say } from './file-error.ts';

export type DecimalMark = '.' | ',';

const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

const plain = (text: string) => text.normalize('NFKC').replace('−', '-').trim();

/** The decimal mark that some values prove, if they prove one: `12,5` does, `1,250` does not. */
export function decimalMarkOf(values: Iterable<string | undefined>): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  for (const value of values) {
    const text = plain(value ?? '');
    const point = WRITTEN_WITH['.'].test(text);
    if (point !== WRITTEN_WITH[','].test(text)) proven.add(point ? '.' : ',');
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

export interface NumberOptions {
  /** Without it, `1.250` is one and a quarter, and `1,250` is refused as ambiguous. */
  decimal?: DecimalMark;
  /** Where the value stands, for the message. */
  line?: number;
  column?: string;
}

/** Reads `1,234.5`, `1.234,5`, `1 234,5`, `1.2e3` and full-width digits. Anything else throws a `FileError`. */
export function readNumber(value: string | undefined, { decimal, line, column }: NumberOptions = {}): number {
  const text = plain(value ?? '');
  const refuse = (en: string, chinese: string) =>
    new FileError(
      say(
        `"${value ?? ''}"${column ? ` in ${column}` : ''} ${en}`,
        `${column ? `${column} 列的` : ''}“${value ?? ''}”${chinese}`,
      ),
      { line },
    );

  if (!decimal && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw refuse(
      'can be read with a decimal comma or a thousands comma. Write it with a decimal point, or with no comma.',
      '中的逗号既可能是小数点，也可能是千位分隔符。请改用小数点或去掉逗号。',
    );
  }
  const mark = decimal ?? decimalMarkOf([text]) ?? '.';
  const number = Number(text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
  if (!WRITTEN_WITH[mark].test(text) || !Number.isFinite(number)) throw refuse('is not a number.', '不是数字。');
  return number;
}
