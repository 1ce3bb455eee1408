/** A message in both of the portal's languages. It fits wherever a `Title` does. */
export type Message = { en: string; 'zh-CN': string };

export function say(en: string, chinese: string): Message {
  return { en, 'zh-CN': chinese };
}

export function atLine(line: number | undefined, message: Message): Message {
  return line === undefined ? message : say(`Line ${line}: ${message.en}`, `第 ${line} 行：${message['zh-CN']}`);
}

/** `encoding` is cured by naming the file's encoding, and `too-large` is a 413. */
export type FileErrorCode = 'unreadable' | 'encoding' | 'too-large';

/** A fault in a user's file, worded for that user. `message` is the English `detail`. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly detail: Message;
  readonly code: FileErrorCode;
  readonly line: number | undefined;

  constructor(message: Message, { code = 'unreadable', line }: { code?: FileErrorCode; line?: number } = {}) {
    const detail = atLine(line, message);
    super(detail.en);
    this.detail = detail;
    this.code = code;
    this.line = line;
  }
}

export const MEGABYTE = 1024 * 1024;

export function refuseOver(maxBytes: number, size: number): void {
  if (size <= maxBytes) return;
  const limit = `${Number((maxBytes / MEGABYTE).toPrecision(3))} MB`;
  throw new FileError(say(`The file is over the limit of ${limit}.`, `文件超过 ${limit} 的上限。`), {
    code: 'too-large',
  });
}
