import { decodeXml, FileError, readJson, refuseOver, say, withoutFence } from '@orrery/tables';
import { checkProcess, processSchema, type Fault, type Process } from '@orrery/workflow';
import { readBpmn, type ProcessInFile } from './bpmn/import.ts';
import { Draft, type Note } from './draft/draft.ts';
import type { Settings } from './draft/finish.ts';
import { readFerry, readFormAlone } from './ferry/process.ts';
import { ferrySchema } from './ferry/structure.ts';
import type { Template } from './ferry/widgets.ts';
import { MAX_PROCESS_BYTES, parsed, templateOf, unwrap } from './json-files.ts';
import type { ProcessMap, Reference } from './process-map.ts';

export interface ConvertOptions {
  /** From `readFormFile`. */
  forms?: Template[];
  map?: ProcessMap;
  /** The id of the process to take from a BPMN file that has several. */
  process?: string;
  /** In place of the key that the file suggests. */
  key?: string;
  encoding?: string;
}

export interface Conversion {
  /** Always of the right shape, so it opens as a draft. */
  process: Process;
  notes: Note[];
  references: Reference[];
  /** What keeps it from being published, apart from people and hooks that do not exist. */
  faults: Fault[];
  /** Every process in a BPMN file. */
  processes: ProcessInFile[];
}

function readJsonProcess(draft: Draft, text: string, forms: Template[]): Settings {
  const { value, lines } = readJson(text);
  const data = unwrap(value);
  if ('format' in data) {
    const { nodes, edges, form, ...settings } = parsed(processSchema, data, lines);
    Object.assign(draft, { nodes, edges, fields: form.fields });
    return settings;
  }
  if ('structure' in data || 'nodes' in data)
    return readFerry(draft, parsed(ferrySchema, 'structure' in data ? data : { structure: data }, lines), forms);
  if ('form_structure' in data || 'list' in data) return readFormAlone(draft, templateOf(data, lines), forms);
  throw new FileError(
    say(
      'This is no process or form: it has no "structure", "nodes", "form_structure" or "list".',
      '文件不是流程或表单：缺少 structure、nodes、form_structure 或 list。',
    ),
  );
}

/** Reads a BPMN, ferry or wfd process, or a form, as a draft. A file that gives none throws a `FileError`. */
export async function convertProcess(bytes: Uint8Array, options: ConvertOptions = {}): Promise<Conversion> {
  refuseOver(MAX_PROCESS_BYTES, bytes.length);
  const { forms = [], map } = options;
  const decoded = decodeXml(bytes, options);
  const text = withoutFence(decoded.text);
  const draft = new Draft(map);
  draft.notes.push(...decoded.notes.map((message) => ({ message })));

  const { settings, processes } = text.trimStart().startsWith('<')
    ? await readBpmn(draft, text, forms, options.process)
    : { settings: readJsonProcess(draft, text, forms), processes: [] };

  const { nodes, fields, notes } = draft;
  const edges = draft.edges.map(({ unreadable: _, ...edge }) => edge);
  // Through JSON, to lose the settings that were left undefined.
  const whole: unknown = JSON.parse(
    JSON.stringify({ ...settings, format: 1, key: options.key ?? settings.key, form: { fields }, nodes, edges }),
  );
  const process = parsed(processSchema, whole);
  const references = draft.references.flatMap((reference) => {
    const users = reference.nodes.filter((id) => draft.node(id));
    return reference.nodes.length > 0 && users.length === 0 ? [] : { ...reference, nodes: users };
  });
  return { process, notes, references, faults: checkProcess(process), processes };
}
