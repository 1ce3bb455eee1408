import { createHash } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { writeWhole } from '@orrery/embedded-mongo';
import { isSameModel, type DeployedModel, type FromStation, type ModelRef, type ToStation } from '@orrery/inspection';

const ASK_AGAIN_MS = 2000;

export interface StoreOwner {
  ask(request: FromStation['fetch']): void;
  /** Throws if the station could not run this model. */
  check(model: DeployedModel): void;
  /** The model of the open run, whose file must stay. */
  inUse(): DeployedModel | undefined;
  onChange(): void;
}

const checksumOf = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

/** The models that the station holds. A version replaces the one before only once it is whole and verified. */
export class ModelStore {
  held: DeployedModel[] = [];
  faults: (ModelRef & { message: string })[] = [];
  #wanted: DeployedModel[] = [];
  #working: Promise<void> = Promise.resolve();
  #onPiece?: (piece?: ToStation['file']) => void;

  constructor(
    private readonly folder: string,
    private readonly owner: StoreOwner,
  ) {}

  async open(): Promise<void> {
    const list = await readFile(this.#path('held.json'), 'utf8').catch(() => '[]');
    this.held = JSON.parse(list) as DeployedModel[];
  }

  /** Verified on every read, since a file can go bad on disk too. */
  async bytesOf({ sha256 }: DeployedModel): Promise<Buffer | undefined> {
    const bytes = await readFile(this.#path(`${sha256}.onnx`)).catch(() => undefined);
    return bytes && checksumOf(bytes) === sha256 ? bytes : undefined;
  }

  want(models = this.#wanted): Promise<void> {
    this.#wanted = models;
    this.#onPiece?.();
    return (this.#working = this.#working.then(() => this.#take(models)));
  }

  receive(piece: ToStation['file']): void {
    this.#onPiece?.(piece);
  }

  async #take(models: DeployedModel[]): Promise<void> {
    this.held = this.held.filter(({ key }) => models.some((model) => model.key === key));
    this.faults = [];
    for (const model of models) {
      try {
        this.owner.check(model);
        if (!(await this.bytesOf(model))) {
          this.held = this.held.filter((one) => !isSameModel(one, model));
          const bytes = await this.#download(model, () => this.#wanted !== models);
          if (!bytes) return;
          if (checksumOf(bytes) !== model.sha256) throw new Error('The file does not match its checksum.');
          await writeWhole(this.#path(`${model.sha256}.onnx`), bytes);
        }
        this.held = [...this.held.filter(({ key }) => key !== model.key), model];
      } catch (error) {
        this.faults.push({ key: model.key, version: model.version, message: (error as Error).message });
      }
    }
    await writeWhole(this.#path('held.json'), JSON.stringify(this.held));
    this.owner.onChange();
    const kept = new Set([...this.held, this.owner.inUse()].map((model) => `${model?.sha256}.onnx`));
    for (const file of await readdir(this.folder))
      if (file.endsWith('.onnx') && !kept.has(file)) await rm(this.#path(file));
  }

  async #download({ sha256, size }: DeployedModel, superseded: () => boolean): Promise<Buffer | undefined> {
    const pieces: Buffer[] = [];
    for (let offset = 0; offset < size;) {
      if (superseded()) return undefined;
      const data = await new Promise<string | undefined>((resolve) => {
        const timer = setTimeout(() => resolve(undefined), ASK_AGAIN_MS);
        this.#onPiece = (piece) => {
          if (piece && (piece.sha256 !== sha256 || piece.offset !== offset)) return;
          clearTimeout(timer);
          resolve(piece?.data);
        };
        this.owner.ask({ sha256, offset });
      });
      const bytes = Buffer.from(data ?? '', 'base64');
      pieces.push(bytes);
      offset += bytes.length;
    }
    return Buffer.concat(pieces);
  }

  #path(file: string): string {
    return path.join(this.folder, file);
  }
}
