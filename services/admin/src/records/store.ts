import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { confirmStored, conflict, isDuplicateKey, notFound, say } from '@orrery/service-kit';
import {
  model,
  Schema,
  type IndexDefinition,
  type IndexOptions,
  type Model,
  type mongo,
  type SchemaDefinition,
} from 'mongoose';
import type { AuditEntry } from '../audit/model.ts';

/** What every audited record has. Deleting only marks it, so that its key is never given out again. */
export interface Tracked {
  _id: string;
  revision: number;
  createdAt: Date;
  updatedAt: Date;
  deleted: boolean;
  /** Audit entries written with the change itself, until they are copied to the log. */
  pending: AuditEntry[];
}

export type NewRecord<Doc extends Tracked> = Omit<Doc, keyof Tracked> & { _id: string };

/** The fields to change; `undefined` removes one. */
export type Patch<Doc extends Tracked> = Partial<Omit<Doc, keyof Tracked>> & { deleted?: boolean };

interface StoreOptions<Doc> {
  kind: string;
  chinese: string;
  fields: SchemaDefinition;
  indexes?: [IndexDefinition, IndexOptions?][];
  /** What the audit log may show of a record: never a secret. */
  describe(doc: Doc): Record<string, unknown>;
}

export interface Change {
  actor: string;
  action: string;
  /** The revision that the editor saw. */
  revision?: number;
}

const ATTEMPTS = 50;

/** Every store, for the job that copies their pending entries to the audit log. */
export const stores: Pick<Store<Tracked>, 'collection'>[] = [];

/** A collection whose records change by compare-and-swap, each change carrying its own audit entry. */
export class Store<Doc extends Tracked> {
  readonly model: Model<Doc>;

  constructor(private readonly options: StoreOptions<Doc>) {
    const tracked = { _id: String, revision: Number, createdAt: Date, updatedAt: Date, deleted: Boolean, pending: [] };
    const schema = new Schema({ ...tracked, ...options.fields }, { versionKey: false, minimize: false })
      .index({ updatedAt: 1 })
      .index({ 'pending.at': 1 }, { sparse: true });
    for (const [fields, settings] of options.indexes ?? []) schema.index(fields, settings);
    this.model = model(options.kind, schema) as unknown as Model<Doc>;
    stores.push(this);
  }

  /** The driver's view, by the fields that every record has. */
  get collection(): mongo.Collection<Tracked> {
    return this.model.collection as unknown as mongo.Collection<Tracked>;
  }

  async find(key: string): Promise<Doc | undefined> {
    return ((await this.collection.findOne({ _id: key, deleted: false })) as Doc | null) ?? undefined;
  }

  async get(key: string): Promise<Doc> {
    return (await this.find(key)) ?? this.absent(key);
  }

  absent(key: string): never {
    throw notFound(say(`There is no ${this.options.kind} "${key}".`, `${this.options.chinese}“${key}”不存在。`));
  }

  async all(): Promise<Doc[]> {
    return (await this.collection.find({ deleted: false }).sort({ createdAt: 1, _id: 1 }).toArray()) as Doc[];
  }

  /** A record as it is first stored, with its audit entry. */
  draft(actor: string, fields: NewRecord<Doc>): Doc {
    const now = new Date();
    const doc = { ...fields, revision: 1, createdAt: now, updatedAt: now, deleted: false } as Doc;
    return { ...doc, pending: [this.entry({ actor, action: 'create' }, undefined, doc)] };
  }

  /** `keyField` is the request's name for the key, for the error that a taken one gives. */
  async insert(actor: string, fields: NewRecord<Doc>, keyField = 'key'): Promise<Doc> {
    const doc = this.draft(actor, fields);
    try {
      await this.collection.insertOne(doc);
      return doc;
    } catch (error) {
      if (!isDuplicateKey(error)) throw error;
      const { kind, chinese } = this.options;
      const message = (await this.collection.findOne({ _id: doc._id, deleted: true }))
        ? say(
            `"${doc._id}" belonged to a deleted ${kind}, and is never reused.`,
            `“${doc._id}”属于已删除的${chinese}，不能再次使用。`,
          )
        : say(`The ${kind} "${doc._id}" already exists.`, `${chinese}“${doc._id}”已存在。`);
      throw conflict('exists', message, { errors: [{ path: keyField, message }] });
    }
  }

  /** Creates a record that must exist, unless another instance already has. */
  async ensure(fields: NewRecord<Doc>): Promise<void> {
    await this.collection.insertOne(this.draft('system', fields)).catch((error: unknown) => {
      if (!isDuplicateKey(error)) throw error;
    });
  }

  /** The update that applies a patch with its audit entry, or nothing if the patch changes nothing. */
  update(doc: Doc, change: Change, patch: Patch<Doc>): { next: Doc; update: mongo.UpdateFilter<Tracked> } | undefined {
    const fields = Object.entries(patch).filter(([field, value]) => !isDeepStrictEqual(doc[field as keyof Doc], value));
    if (fields.length === 0) return undefined;
    const stamp = { revision: doc.revision + 1, updatedAt: new Date() };
    const next = { ...doc, ...patch, ...stamp };
    const update = {
      $set: { ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)), ...stamp },
      $unset: Object.fromEntries(
        fields.filter(([, value]) => value === undefined).map(([field]) => [field, true as const]),
      ),
      $push: { pending: this.entry(change, doc, next) },
    };
    return { next, update };
  }

  /** Applies `edit` to the current record, and runs it again if someone else wrote in between. */
  async change(key: string, change: Change, edit: (doc: Doc) => Patch<Doc> | Promise<Patch<Doc>>): Promise<Doc> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
      const doc = await this.get(key);
      if (change.revision !== undefined && change.revision !== doc.revision) break;
      const write = this.update(doc, change, await edit(doc));
      if (!write) {
        await confirmStored(this.collection, { _id: key, revision: { $gte: doc.revision } });
        return doc;
      }
      const { matchedCount } = await this.collection.updateOne({ _id: key, revision: doc.revision }, write.update);
      if (matchedCount === 1) return write.next;
    }
    const { kind, chinese } = this.options;
    throw conflict(
      'stale',
      say(
        `Someone else has changed this ${kind}. Reload it and try again.`,
        `该${chinese}已被他人修改，请刷新后重试。`,
      ),
    );
  }

  private entry({ actor, action }: Change, before: Doc | undefined, after: Doc): AuditEntry {
    const was = before ? this.options.describe(before) : {};
    const is = after.deleted ? {} : this.options.describe(after);
    const changes = Object.keys({ ...was, ...is })
      .filter((field) => !isDeepStrictEqual(was[field], is[field]))
      .map((field) => ({ field, before: was[field], after: is[field] }));
    return { _id: randomUUID(), at: after.updatedAt, actor, kind: this.options.kind, key: after._id, action, changes };
  }
}
