import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { likelyCodePage } from './code-pages.ts';
import { FileError, say, type Message } from './file-error.ts';

export interface DecodeOptions {
  /** Such as `gbk` or `windows-1250`. A byte-order mark outranks it. */
  encoding?: string;
}

export interface DecodedText {
  /** With no byte-order mark, `\n` for every line end, and accents composed. */
  text: string;
  encoding: string;
  /** Says so if the encoding was inferred. Show these to the user. */
  notes: Message[];
}

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['84319533', 'gb18030'],
] as const;

const NOT_TEXT = [
  ['504b0304', say('This is a zip or Office file, not text.', '这是压缩包或 Office 文件，不是文本。')],
  [
    'd0cf11e0',
    say(
      'This is an old or password-protected Office file. Save it as xlsx or CSV, with no password.',
      '这是旧版或带密码的 Office 文件。请另存为不带密码的 xlsx 或 CSV。',
    ),
  ],
  ['25504446', say('This is a PDF file, not text.', '这是 PDF 文件，不是文本。')],
  ['1f8b', say('This file is compressed. Unpack it first.', '文件已压缩，请先解压。')],
  ['89504e47', say('This is a picture, not text.', '这是图片，不是文本。')],
  ['ffd8ff', say('This is a picture, not text.', '这是图片，不是文本。')],
] as const;

const NAME_IT = say(
  'Save the file as UTF-8, or name its encoding (--encoding gbk, big5, shift_jis, windows-1252…).',
  '请将文件另存为 UTF-8，或指定其编码（--encoding gbk、big5、shift_jis、windows-1252…）。',
);

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** UTF-16 and UTF-32 show even without a mark, by where their zero bytes fall. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const foreign = NOT_TEXT.find(([mark]) => start.startsWith(mark));
  if (foreign) throw new FileError(foreign[1]);

  const head = bytes.subarray(0, 4096);
  const [a = 0, b = 0, c = 0, d = 0] = [0, 1, 2, 3].map(
    (place) => head.filter((byte, index) => byte === 0 && index % 4 === place).length / (head.length / 4),
  );
  if (c > 0.9 && d > 0.9 && a < 0.1) return 'utf-32le';
  if (a > 0.9 && b > 0.9 && d < 0.1) return 'utf-32be';
  if (b + d > 0.3 && a + c < (b + d) / 5) return 'utf-16le';
  if (a + c > 0.3 && b + d < (a + c) / 5) return 'utf-16be';
  return undefined;
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const foreign = bytes.toString('utf8').match(/\P{ASCII}/gu) ?? [];
  return foreign.filter((character) => character === '\ufffd').length <= foreign.length * 0.34;
}

export function chooseEncoding(bytes: Buffer, { encoding }: DecodeOptions): Omit<DecodedText, 'text'> {
  if (encoding && !iconv.encodingExists(encoding)) {
    throw new FileError(say(`"${encoding}" is not a known encoding.`, `无法识别编码“${encoding}”。`), {
      code: 'encoding',
    });
  }
  const known = markedEncoding(bytes) ?? (encoding || undefined);
  if (known) return { encoding: known, notes: [] };
  // A damaged UTF-8 file is refused at its bad line, rather than read whole as something else.
  const inferred = isUtf8(bytes) || isMostlyUtf8(bytes) ? undefined : likelyCodePage(bytes);
  if (!inferred) return { encoding: 'utf-8', notes: [] };
  const example = /\p{L}{0,12}\P{ASCII}[\p{L} ]{0,12}/u.exec(
    iconv
      .decode(bytes, inferred)
      .split('\n')
      .find((line) => /\P{ASCII}/u.test(line)) ?? '',
  )?.[0];
  const note = say(
    `The file is not UTF-8, and was read as ${inferred} ("${example}"). If that looks wrong, name its encoding.`,
    `文件不是 UTF-8，已按 ${inferred} 读取（“${example}”）。如有乱码，请指定其编码。`,
  );
  return { encoding: inferred, notes: [note] };
}

export function tidy(text: string): string {
  return text.replace(/\r\n?/g, '\n').normalize('NFC');
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Refuses decoded text in which some bytes had no meaning. */
export function refuseDamaged(text: string, encoding: string, firstLine = 1): void {
  const damage = text.indexOf('\ufffd');
  if (damage === -1) return;
  throw new FileError(
    say(`This is not valid ${encoding} text. ${NAME_IT.en}`, `不是有效的 ${encoding} 文本。${NAME_IT['zh-CN']}`),
    { code: 'encoding', line: firstLine - 1 + lineAt(text, damage) },
  );
}

/** The one place where a user's bytes become text. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): DecodedText {
  const buffer = asBuffer(bytes);
  const { encoding, notes } = chooseEncoding(buffer, options);
  const text = tidy(iconv.decode(buffer, encoding));
  if (!(encoding === 'utf-8' && isUtf8(buffer))) refuseDamaged(text, encoding);
  return { text, encoding, notes };
}

/** Decodes XML by the encoding that it declares. */
export function decodeXml(bytes: Uint8Array, options: DecodeOptions = {}): DecodedText {
  const buffer = asBuffer(bytes);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  // Editors that save a file as UTF-8 leave its declaration as it was.
  const stale = isUtf8(buffer) || /^utf/i.test(declared ?? '');
  return decodeText(buffer, { encoding: options.encoding ?? (stale ? undefined : declared) });
}

/** Blanks the code fence that comes along when text is copied from a chat or a README. Lines keep their numbers. */
export function withoutFence(text: string): string {
  const opening = /^\s*```[\w-]*[ \t]*(?=\n)/.exec(text)?.[0];
  const body = text.trimEnd();
  if (!opening || !body.endsWith('\n```')) return text;
  return opening.replace(/[^\n]/g, '') + body.slice(opening.length, -3);
}

// eslint-disable-next-line no-control-regex -- control characters are what it finds
const INVISIBLE = /\u001b\[[\d;]*m|[\0-\b\v-\u001f\u007f\u200b\ufeff]/g;

/** A value with none of the padding, colour codes and invisible characters that come with copying and exporting. */
export function cleanText(value: string): string {
  return value.replace(INVISIBLE, '').trim().normalize('NFC');
}
