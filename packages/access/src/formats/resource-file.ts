import { parse } from 'jsonc-parser';
import type { Resource } from '../resource.ts';
import { moduleFaults, resourceSchema } from '../schema.ts';

/** Reads an app's `resources.json`: one module. */
export function readResourceFile(text: string): Resource {
  const module = resourceSchema.parse(parse(text));
  const faults = moduleFaults(module);
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return module;
}
