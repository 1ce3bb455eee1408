import type { Directory } from '@orrery/service-kit';
import { patternMatcher, type Context, type FileRef, type Lookups, type Process, type Values } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { uploadsOf } from '../files/store.ts';
import { dictionariesIn, readDictionaries, usesOf } from '../processes/references.ts';
import { cleanHtml } from './rich-text.ts';

export interface Input {
  data?: Values;
  /** The ids of files to attach to a comment. */
  files?: string[];
  /** Whose uploads may be attached. */
  uploader?: string;
  /** Files that may be attached besides. */
  known?: FileRef[];
}

export interface LoadedContext extends Context {
  directory: Directory;
  /** The files that the input names and that may be attached. */
  files: Map<string, FileRef>;
}

const withCalendars = new WeakMap<Process, boolean>();

function usesCalendars(process: Process): boolean {
  if (!withCalendars.has(process))
    withCalendars.set(
      process,
      usesOf(process).some((use) => use.startsWith('calendar:')),
    );
  return withCalendars.get(process) ?? true;
}

/** Fetches, as of now, all that a transition with this input could ask about. */
export async function contextFor(engine: Engine, process: Process, input: Input = {}): Promise<LoadedContext> {
  const { data = {}, uploader, known = [] } = input;
  const hasValues = Object.keys(data).length > 0;
  const named = new Set([...(input.files ?? []), ...(JSON.stringify(data).match(/(?<=")[0-9a-f]{24}(?=")/g) ?? [])]);
  const [directory, calendars, dictionaries, uploads] = await Promise.all([
    engine.context.directory({ fresh: true }),
    usesCalendars(process) ? engine.calendars(0) : undefined,
    hasValues ? readDictionaries(engine, dictionariesIn(process.form.fields)) : undefined,
    uploader ? uploadsOf(uploader, [...named]) : [],
  ]);

  const files = new Map([...known.filter(({ id }) => named.has(id)), ...uploads].map((file) => [file.id, file]));
  const lookups: Lookups = {
    matches: patternMatcher(),
    cleanHtml,
    isUser: (username) => directory.people.get(username)?.active === true,
    isDepartment: (key) => directory.departments.get(key)?.deleted === false,
    dictionary: (key) => dictionaries?.get(key) ?? [],
    file: (id) => files.get(id),
  };
  return { now: new Date(), directory, calendars, lookups, files };
}
