import { onnxFile } from './onnx-file.ts';
import { seededRandom } from './random.ts';

export interface Example {
  values: number[];
  /** The place of its label. */
  label: number;
}

export interface TrainingOptions {
  labels: number;
  hidden?: number;
  epochs?: number;
  seed?: number;
}

interface Neuron {
  weights: number[];
  bias: number;
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

function outputs(layer: Neuron[], inputs: number[]): number[] {
  return layer.map(({ weights, bias }) =>
    weights.reduce((total, weight, at) => total + weight * (inputs[at] ?? 0), bias),
  );
}

function learn(layer: Neuron[], inputs: number[], errors: number[], rate: number): void {
  layer.forEach((neuron, index) => {
    const step = rate * (errors[index] ?? 0);
    inputs.forEach((input, at) => (neuron.weights[at] = (neuron.weights[at] ?? 0) - step * input));
    neuron.bias -= step;
  });
}

function layerConstants(name: string, layer: Neuron[]) {
  const weights = layer.flatMap((neuron) => neuron.weights);
  return [
    { name: `${name}_weights`, shape: [layer.length, weights.length / layer.length], values: weights },
    { name: `${name}_bias`, shape: [layer.length], values: layer.map(({ bias }) => bias) },
  ];
}

/** Trains a network with one hidden layer by stochastic gradient descent, and gives it as an ONNX file. */
export function trainClassifier(examples: readonly Example[], options: TrainingOptions): Buffer {
  const { labels, hidden = 12, epochs = 10, seed = 1 } = options;
  const random = seededRandom(seed);
  const columns = (examples[0]?.values ?? []).map((_, at) => examples.map(({ values }) => values[at] ?? 0));
  const means = columns.map((column) => sum(column) / column.length);
  const spreads = columns.map(
    (column, at) => Math.sqrt(sum(column.map((value) => (value - (means[at] ?? 0)) ** 2)) / column.length) || 1,
  );
  const scaled = examples.map(({ values }) =>
    values.map((value, at) => (value - (means[at] ?? 0)) / (spreads[at] ?? 1)),
  );

  const newLayer = (size: number, inputs: number) =>
    Array.from({ length: size }, () => ({ weights: Array.from({ length: inputs }, () => random() - 0.5), bias: 0 }));
  const first = newLayer(hidden, columns.length);
  const second = newLayer(labels, hidden);

  const steps = epochs * examples.length;
  for (let step = 0; step < steps; step += 1) {
    const picked = Math.floor(random() * examples.length);
    const inputs = scaled[picked] ?? [];
    const middle = outputs(first, inputs).map((value) => Math.max(0, value));
    const logits = outputs(second, middle);
    const highest = Math.max(...logits);
    const powers = logits.map((logit) => Math.exp(logit - highest));
    const total = sum(powers);
    const errors = powers.map((power, label) => power / total - Number(label === examples[picked]?.label));
    const middleErrors = middle.map((value, at) =>
      value > 0
        ? second.reduce((error, { weights }, label) => error + (weights[at] ?? 0) * (errors[label] ?? 0), 0)
        : 0,
    );
    const rate = 0.03 * (1 - step / steps);
    learn(second, middle, errors, rate);
    learn(first, inputs, middleErrors, rate);
  }

  const transposed = { transB: 1 };
  return onnxFile({
    inputs: [{ name: 'measurements', shape: ['parts', columns.length] }],
    outputs: [{ name: 'probabilities', shape: ['parts', labels] }],
    constants: [
      { name: 'means', shape: [columns.length], values: means },
      { name: 'spreads', shape: [columns.length], values: spreads },
      ...layerConstants('first', first),
      ...layerConstants('second', second),
    ],
    nodes: [
      { op: 'Sub', inputs: ['measurements', 'means'], output: 'centred' },
      { op: 'Div', inputs: ['centred', 'spreads'], output: 'scaled' },
      { op: 'Gemm', inputs: ['scaled', 'first_weights', 'first_bias'], output: 'sums', attributes: transposed },
      { op: 'Relu', inputs: ['sums'], output: 'middle' },
      { op: 'Gemm', inputs: ['middle', 'second_weights', 'second_bias'], output: 'logits', attributes: transposed },
      { op: 'Softmax', inputs: ['logits'], output: 'probabilities' },
    ],
  });
}
