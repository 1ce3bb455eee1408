import { createReadStream } from 'node:fs';
import { FileError, refuseOver, type Message } from '@orrery/tables';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You may not read this file.',
};

/** Gives `read` the bytes of a file, or of standard input for `-`. Any fault in it is reported under its name. */
export async function withUserFile<Result>(
  file: string,
  maxBytes: number,
  read: (bytes: Buffer) => Result | Promise<Result>,
): Promise<Result> {
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      refuseOver(maxBytes, (size += chunk.length));
      chunks.push(chunk);
    }
    return await read(Buffer.concat(chunks));
  } catch (error) {
    const cause = error instanceof FileError ? error.message : CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new Error(`${file}: ${cause}`, { cause: error }) : error;
  }
}

/** Notes go to standard error, so that the result can be piped. */
export function printNotes(notes: Message[]): void {
  for (const note of notes) console.error(`note: ${note.en}`);
}
