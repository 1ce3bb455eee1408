import type { HostedApp, ReleaseManifest, Resource } from '@orrery/access';
import { model, Schema, type mongo } from 'mongoose';
import { Store, type Tracked } from '../records/store.ts';

export interface Canary {
  version: string;
  percent: number;
  roles: string[];
  /** It is withdrawn once it has failed for this many users. */
  withdrawAfter: number;
  /** The users for whom it failed. They get the live release. */
  failedFor: string[];
}

/** The last canary, if it was withdrawn for failing. */
export interface Withdrawal {
  version: string;
  users: number;
  at: Date;
}

export interface App extends Tracked {
  module: string;
  serviceUrl?: string;
  deployTokenHash?: string;
  serviceTokenHash?: string;
  live?: string;
  /** The versions that were live before, oldest first. */
  earlier: string[];
  canary?: Canary;
  withdrawn?: Withdrawal;
  /** The release that came with the portal when it last started. */
  bundledVersion?: string;
}

export const apps = new Store<App>({
  kind: 'app',
  chinese: '应用',
  fields: {
    module: String,
    serviceUrl: String,
    deployTokenHash: String,
    serviceTokenHash: String,
    live: String,
    earlier: [String],
    canary: Schema.Types.Mixed,
    withdrawn: Schema.Types.Mixed,
    bundledVersion: String,
  },
  indexes: [[{ module: 1 }, { unique: true }]],
  describe: ({ module, serviceUrl, live, canary }) => ({ module, serviceUrl, live, canary }),
});

export type Encoding = 'identity' | 'gzip' | 'br';

export interface StoredFile {
  path: string;
  /** Where each encoding of the file lies in the release's blob: start and end. */
  parts: { identity: [number, number] } & Partial<Record<Encoding, [number, number]>>;
}

/** Written once, after its blob. Pruning takes the files and leaves the record, so a version is never used twice. */
export interface Release {
  _id: string;
  app: string;
  version: string;
  manifest: ReleaseManifest;
  resources: Resource;
  hosted?: HostedApp;
  blob: mongo.ObjectId;
  files: StoredFile[];
  bundled: boolean;
  publishedBy: string;
  publishedAt: Date;
  /** When it was last known to be live or a canary. */
  usedAt?: Date;
  pruned?: boolean;
}

const releaseSchema = new Schema<Release>(
  {
    _id: String,
    app: String,
    version: String,
    manifest: Schema.Types.Mixed,
    resources: Schema.Types.Mixed,
    hosted: Schema.Types.Mixed,
    blob: Schema.Types.ObjectId,
    files: Schema.Types.Mixed,
    bundled: Boolean,
    publishedBy: String,
    publishedAt: Date,
    usedAt: Date,
    pruned: Boolean,
  },
  { versionKey: false, minimize: false },
).index({ app: 1, publishedAt: -1 });

export const Releases = model('Release', releaseSchema);

export function releaseId(app: string, version: string): string {
  return `${app}@${version}`;
}
