import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import type { InputRow } from '../models/inputs.ts';
import type { ModelSpec, Signature } from '../models/spec.ts';
import { judgeClass, judgeScores, type Judgement } from '../models/verdict.ts';

env.wasm.numThreads = 1;
env.logLevel = 'fatal';

type Value = Signature['inputs'][number];

export interface ModelFacts {
  signature: Signature;
  textInputs: string[];
}

export interface Session extends ModelFacts {
  judge(rows: readonly InputRow[]): Promise<Judgement[]>;
}

/** How the runtime reports a dimension of any size that has no name, as scikit-learn's are: -1, read as unsigned. */
const UNNAMED = new Set<string | number>(['', -1, 2 ** 32 - 1]);

function describe(value: InferenceSession.ValueMetadata): Value {
  if (!value.isTensor) return { name: value.name, type: 'sequence or map', shape: [] };
  return { name: value.name, type: value.type, shape: value.shape.map((size) => (UNNAMED.has(size) ? '?' : size)) };
}

/** Shares the columns out among the model's inputs, in order: all to one, or one to each, or anything between. */
function layOut(inputs: readonly Value[], columns: number) {
  let next = 0;
  const feeds = inputs.map(({ name, type, shape }) => {
    // An input of one fixed dimension takes a single row, without a dimension for the batch.
    const flat = shape.length === 1 && typeof shape[0] === 'number';
    const sizes = flat ? shape : shape.length === 0 ? ['?'] : shape.slice(1);
    const dims = sizes.map((size) => (typeof size === 'number' ? size : inputs.length === 1 ? columns : 1));
    const from = next;
    next += dims.reduce((product, size) => product * size, 1);
    return { name, type, dims, flat, from, to: next, single: typeof shape[0] === 'number' };
  });
  if (next !== columns) throw new Error(`The model takes ${next} values, but ${columns} input columns are named.`);
  return feeds;
}

function tensorOf(type: string, values: InputRow, dims: number[]): Tensor {
  if (type === 'string') return new Tensor(type, values.map(String), dims);
  if (type === 'float32' || type === 'float64' || type === 'int32') return new Tensor(type, values.map(Number), dims);
  if (type === 'bool') return new Tensor(type, values.map(Boolean), dims);
  if (type === 'int64') {
    const whole = BigInt64Array.from(values, (value) => BigInt(Math.round(Number(value))));
    return new Tensor(type, whole, dims);
  }
  throw new Error(`The model has an input of type ${type}. Use float, double, int32, int64, bool or string.`);
}

/** Scores say more than a class, so they are tried first. */
function readableOutputs(outputs: readonly Value[]): Value[] {
  const ofType = (...types: string[]) => outputs.filter(({ type }) => types.includes(type));
  return [...ofType('float32', 'float64'), ...ofType('int64', 'int32', 'string')];
}

/** Loads a model and runs it once, so that a mismatch with its spec shows now rather than on the first part. */
export async function openSession(bytes: Uint8Array, spec: ModelSpec): Promise<Session> {
  const session = await InferenceSession.create(bytes, { logSeverityLevel: 4 }).catch((error: unknown) => {
    const cause = String(error instanceof Error ? error.message : error).replace(/^.*ERROR_MESSAGE: /s, '');
    throw new Error(`The file does not load as an ONNX model: ${cause.slice(0, 300)}`);
  });
  const signature = { inputs: session.inputMetadata.map(describe), outputs: session.outputMetadata.map(describe) };
  const feeds = layOut(signature.inputs, spec.inputs.length);
  const textInputs = feeds.flatMap(({ type, from, to }) => (type === 'string' ? spec.inputs.slice(from, to) : []));

  async function run(rows: readonly InputRow[], output: string) {
    const tensors = feeds.map(({ name, type, dims, flat, from, to }) => {
      const values = rows.flatMap((row) => row.slice(from, to));
      return [name, tensorOf(type, values, flat ? dims : [rows.length, ...dims])] as const;
    });
    const answer = await session.run(Object.fromEntries(tensors), [output]);
    return (answer[output]?.data ?? []) as ArrayLike<number | bigint | string>;
  }

  const trial = [spec.inputs.map((input) => (textInputs.includes(input) ? '' : 1))];
  const found: { name: string; scores: boolean; width: number }[] = [];
  for (const { name, type } of readableOutputs(signature.outputs)) {
    found.push({ name, scores: type.startsWith('float'), width: (await run(trial, name)).length });
  }
  const labels = spec.labels.length;
  const fits = ({ width }: { width: number }) => width === labels || (width === 1 && labels === 2);
  const hasScores = found.some(({ scores }) => scores);
  const output = found.find((one) => (hasScores ? one.scores && fits(one) : one.width === 1));
  if (!output) {
    throw new Error(
      found[0]
        ? `The model gives ${found[0].width} values for each part, but ${labels} labels are named.`
        : 'The model has no output that is a tensor of scores or of classes.',
    );
  }
  if (!output.scores && spec.threshold !== undefined) {
    throw new Error('A threshold needs scores, and the model gives only a class. Export it without a ZipMap.');
  }

  const batchSize = feeds.some(({ single }) => single) ? 1 : 256;
  const { name, scores, width } = output;
  async function judge(rows: readonly InputRow[]): Promise<Judgement[]> {
    const judgements: Judgement[] = [];
    for (let first = 0; first < rows.length; first += batchSize) {
      const batch = rows.slice(first, first + batchSize);
      const values = Array.from(await run(batch, name));
      if (values.length !== batch.length * width) throw new Error('The model does not give one answer for each part.');
      for (let at = 0; at < values.length; at += width) {
        const own = values.slice(at, at + width);
        judgements.push(scores ? judgeScores(spec, own.map(Number)) : judgeClass(spec, String(own[0])));
      }
    }
    return judgements;
  }
  return { signature, textInputs, judge };
}
