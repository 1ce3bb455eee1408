import { expect, test } from 'vitest';
import { onnxFile } from '../training/index.ts';
import { openModel } from './model-process.ts';
import { openSession } from './session.ts';

const spec = { inputs: ['a', 'b'], labels: ['first', 'second'], passLabels: ['first'] };
const pair = (name, batch = 'n') => [{ name, shape: [batch, 2] }];
const softmax = (batch) =>
  onnxFile({
    inputs: pair('x', batch),
    outputs: pair('y', batch),
    nodes: [{ op: 'Softmax', inputs: ['x'], output: 'y' }],
  });
const labelsOf = async (bytes) =>
  (
    await (
      await openSession(bytes, spec)
    ).judge([
      [3, 1],
      [1, 3],
      [9, 2],
    ])
  ).map(({ label }) => label);

test('a model for one part at a time judges many', async () => {
  expect(await labelsOf(softmax(1))).toEqual(['first', 'second', 'first']);
});

test('a model may take each column as an input of its own, and give only a class', async () => {
  const bytes = onnxFile({
    inputs: spec.inputs.map((name) => ({ name, shape: ['n', 1] })),
    outputs: [{ name: 'class', type: 'int64', shape: ['n'] }],
    nodes: [
      { op: 'Concat', inputs: spec.inputs, output: 'both', attributes: { axis: 1 } },
      { op: 'ArgMax', inputs: ['both'], output: 'class', attributes: { axis: 1, keepdims: 0 } },
    ],
  });
  expect(await labelsOf(bytes)).toEqual(['first', 'second', 'first']);
});

test('a dimension with no name is of any size', async () => {
  expect((await openSession(softmax('?'), spec)).signature.inputs[0].shape).toEqual(['?', 2]);
});

test('columns or labels that do not fit the file are refused', async () => {
  await expect(openSession(softmax(), { ...spec, inputs: ['a'] })).rejects.toThrow('takes 2 values, but 1 input');
  await expect(openSession(softmax(), { ...spec, labels: ['a', 'b', 'c'] })).rejects.toThrow(
    'gives 2 values for each part, but 3',
  );
});

test('a model that needs too much memory, or too long, is stopped', async () => {
  const greedy = onnxFile({
    inputs: pair('x'),
    outputs: pair('y'),
    constants: [
      { name: 'size', type: 'int64', shape: [3], values: [100e6, 1, 2] },
      { name: 'axis', type: 'int64', shape: [1], values: [0] },
    ],
    nodes: [
      { op: 'Expand', inputs: ['x', 'size'], output: 'huge' },
      { op: 'ReduceSum', inputs: ['huge', 'axis'], output: 'y', attributes: { keepdims: 0 } },
    ],
  });
  await expect(openModel(greedy, spec)).rejects.toThrow('512 MB');
  await expect(openModel(softmax(), spec, 0.001)).rejects.toThrow('did not answer within');
});
