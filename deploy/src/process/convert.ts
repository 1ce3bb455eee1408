import {
  convertProcess,
  exportBpmn,
  MAX_PROCESS_BYTES,
  readFormFile,
  readProcessMap,
  REFERENCE_KINDS,
  type Conversion,
} from '@orrery/process-formats';
import { withUserFile } from '../user-file.ts';
import { describeFault } from './check.ts';

interface Options {
  form?: string[];
  map?: string;
  process?: string;
  key?: string;
  encoding?: string;
  to: 'json' | 'bpmn';
}

function report({ notes, references, faults }: Conversion): void {
  for (const { id, name, message } of notes) {
    const element = [id, name && `"${name}"`].filter(Boolean).join(' ');
    console.error(`note: ${element && `${element}: `}${message.en}`);
  }
  for (const kind of REFERENCE_KINDS) {
    const ids = references
      .filter((reference) => reference.kind === kind && !reference.mapped)
      .map(({ id }) => JSON.stringify(id));
    if (ids.length > 0) console.error(`note: These ${kind} are not mapped (--map): ${ids.join(', ')}.`);
  }
  for (const fault of faults) console.error(`draft: ${describeFault(fault)}`);
}

export async function printConverted(file: string, options: Options): Promise<void> {
  const read = <Result>(path: string, use: (bytes: Buffer) => Result | Promise<Result>) =>
    withUserFile(path, MAX_PROCESS_BYTES, use);
  const forms = await Promise.all(
    (options.form ?? []).map((path) => read(path, (bytes) => readFormFile(bytes, options))),
  );
  const map = options.map ? await read(options.map, readProcessMap) : undefined;
  const conversion = await read(file, (bytes) => convertProcess(bytes, { ...options, forms, map }));
  report(conversion);
  console.log(
    options.to === 'bpmn'
      ? (await exportBpmn(conversion.process)).trimEnd()
      : JSON.stringify(conversion.process, null, 2),
  );
}
