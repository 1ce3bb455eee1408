import {
  decodeText,
  FileError,
  isRecord,
  MEGABYTE,
  readJson,
  refuseOver,
  say,
  withoutFence,
  type DecodeOptions,
  type Source,
} from '@orrery/tables';
import { safeParse } from '@orrery/tables/safe-parse';
import { processSchema, type Process } from '@orrery/workflow';
import type { z } from 'zod';
import { templateSchema, type Template } from './ferry/widgets.ts';
import { processMapSchema, type ProcessMap } from './process-map.ts';

export const MAX_PROCESS_BYTES = 5 * MEGABYTE;

/** Where a fault is: the path, with the id of the node and the line of the nearest object. */
function placeOf(path: PropertyKey[], root: unknown, lines?: Source['lines']): string {
  let value = root;
  let line: number | undefined;
  const steps = path.map((key) => {
    value = typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
    if (!isRecord(value)) return String(key);
    line = lines?.get(value) ?? line;
    const name = value.id ?? value.model ?? value.key;
    return typeof key === 'number' && typeof name === 'string' ? `${key} ("${name}")` : String(key);
  });
  return `${line ? `Line ${line}: ` : ''}${steps.join('.') || 'The file'}`;
}

/** Parses a file's data, or refuses it and names each place that is wrong. */
export function parsed<Value>(schema: z.ZodType<Value>, value: unknown, lines?: Source['lines']): Value {
  const result = safeParse(schema, value);
  if (result.success) return result.data;
  const faults = result.error.issues
    .slice(0, 20)
    .map(({ path, message }) => `${placeOf(path, value, lines)}: ${message}`)
    .join('\n');
  throw new FileError(say(faults, `文件内容有误：\n${faults}`));
}

export function jsonOf(bytes: Uint8Array, options?: DecodeOptions): Source {
  refuseOver(MAX_PROCESS_BYTES, bytes.length);
  const { text, notes } = decodeText(bytes, options);
  return { ...readJson(withoutFence(text)), notes };
}

/** What is inside ferry's `{code, data, msg}`, or the one row of a table's export. */
export function unwrap(value: unknown): Record<string, unknown> {
  if (Array.isArray(value) && value.length === 1) return unwrap(value[0]);
  if (!isRecord(value)) {
    throw new FileError(say('The file must hold one process or one form.', '文件必须只包含一个流程或一个表单。'));
  }
  if (!('code' in value && ('data' in value || 'msg' in value))) return value;
  if (value.data) return unwrap(value.data);
  const answer = [value.code, value.msg]
    .filter((part) => typeof part !== 'object')
    .join(' ')
    .trim();
  throw new FileError(
    say(
      `The file is a server's refusal (${answer}), not an export.`,
      `该文件是服务器的错误应答（${answer}），不是导出内容。`,
    ),
  );
}

export function templateOf(data: Record<string, unknown>, lines: Source['lines']): Template {
  return parsed(templateSchema, 'form_structure' in data ? data : { form_structure: data }, lines);
}

/** Reads a ferry template or a form-making form. */
export function readFormFile(bytes: Uint8Array, options?: DecodeOptions): Template {
  const { value, lines } = jsonOf(bytes, options);
  return templateOf(unwrap(value), lines);
}

export function readProcessMap(bytes: Uint8Array): ProcessMap {
  const { value, lines } = jsonOf(bytes);
  return parsed(processMapSchema, value, lines);
}

/** Reads Orrery's own process file. Whether the process is sound is for `checkProcess` to say. */
export function readProcessFile(bytes: Uint8Array, options?: DecodeOptions): Process {
  const { value, lines } = jsonOf(bytes, options);
  return parsed(processSchema, value, lines);
}
