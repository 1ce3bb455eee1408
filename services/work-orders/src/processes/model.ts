import type { Title } from '@orrery/access';
import type { Calendar, Form, Process } from '@orrery/workflow';
import { collection } from '../records/collection.ts';
import type { Revised } from '../records/revisions.ts';

export type Summary = Pick<Process, 'name' | 'description' | 'icon' | 'category' | 'starters' | 'intake'>;

export function summaryOf({ name, description, icon, category, starters, intake }: Process): Summary {
  return { name, description, icon, category, starters, intake };
}

/** Which version of a process new orders get. */
export interface Head {
  _id: string;
  version: number;
  retired: boolean;
  publishedAt: string;
  publishedBy: string;
  summary: Summary;
}

/** Never changed, never deleted. */
export interface Version {
  /** As `purchase@3`. */
  _id: string;
  key: string;
  version: number;
  publishedAt: string;
  publishedBy: string;
  /** The process as JSON, with its templates copied in. */
  file: string;
  /** The same as it was given, if it named templates. The next draft starts from it. */
  source?: string;
  /** What it refers to, as `calendar:office`. */
  uses: string[];
}

export type Draft = Revised & { file: string; summary: Summary; uses: string[] };

export type Category = { name: Title; sort?: number };
export type Template = { name: Title; description?: Title; form: Form };
export type NamedCalendar = Calendar & { name: Title };

export const heads = collection<Head>('processes');
export const versions = collection<Version>('process_versions', [[{ key: 1, version: -1 }], [{ uses: 1 }]]);
export const drafts = collection<Draft>('process_drafts');
export const categories = collection<Revised & Category>('categories');
export const templates = collection<Revised & Template>('templates');
export const calendars = collection<Revised & NamedCalendar>('calendars');
