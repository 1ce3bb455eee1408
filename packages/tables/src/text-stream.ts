import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { refuseOver, type Message } from './file-error.ts';
import { asBuffer, chooseEncoding, lineAt, markedEncoding, refuseDamaged, tidy, type DecodeOptions } from './text.ts';

export const MAX_ROW_BYTES = 4 * 1024 * 1024;

async function* wholeLines(source: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of source) {
    held = Buffer.concat([held, asBuffer(chunk)]);
    let end = Math.max(held.lastIndexOf('\n'), held.lastIndexOf('\r')) + 1;
    // In UTF-16 and UTF-32, the rest of a line end is zeros.
    while (end > 0 && held[end] === 0) end++;
    if (end > 0) yield held.subarray(0, end);
    held = held.subarray(end);
    refuseOver(MAX_ROW_BYTES, held.length);
  }
  if (held.length > 0) yield held;
}

/** Decodes as bytes arrive. The encoding stays open for as long as they are plain ASCII. */
export async function* decodeStream(
  source: AsyncIterable<Uint8Array>,
  options: DecodeOptions & { onNote?: (note: Message) => void },
): AsyncGenerator<string> {
  let chosen: { encoding: string; decoder: ReturnType<typeof iconv.getDecoder> } | undefined;
  let line = 1;
  let afterReturn = false;
  for await (const bytes of wholeLines(source)) {
    if (!chosen && (options.encoding || !isAscii(bytes) || (line === 1 && markedEncoding(bytes)))) {
      const { encoding, notes } = chooseEncoding(bytes, options);
      chosen = { encoding, decoder: iconv.getDecoder(encoding) };
      for (const note of notes) options.onNote?.(note);
    }
    const raw = chosen ? chosen.decoder.write(bytes) : bytes.toString('latin1');
    const text = tidy(afterReturn ? raw.replace(/^\n/, '') : raw);
    afterReturn = raw.endsWith('\r');
    if (chosen) refuseDamaged(text, chosen.encoding, line);
    line += lineAt(text, text.length) - 1;
    yield text;
  }
  if (chosen) refuseDamaged(chosen.decoder.end() ?? '', chosen.encoding, line);
}
