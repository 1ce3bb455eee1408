// Writes the few messages of ONNX's protobuf schema that a small network needs. The numbers are its field numbers.

const ELEMENT_TYPES = { float: 1, int64: 7, string: 8, bool: 9 };

interface Value {
  name: string;
  type?: keyof typeof ELEMENT_TYPES;
  shape: (number | string)[];
}

export interface Graph {
  inputs: Value[];
  outputs: Value[];
  constants?: { name: string; type?: 'float' | 'int64'; shape: number[]; values: ArrayLike<number> }[];
  nodes: { op: string; inputs: string[]; output: string; attributes?: Record<string, number> }[];
}

function varint(value: number): Buffer {
  const bytes = [];
  for (; value > 127; value = Math.floor(value / 128)) bytes.push((value % 128) + 128);
  return Buffer.from([...bytes, value]);
}

function field(number: number, value: number | string | Buffer[]): Buffer {
  if (typeof value === 'number') return Buffer.concat([varint(number * 8), varint(value)]);
  const bytes = typeof value === 'string' ? Buffer.from(value) : Buffer.concat(value);
  return Buffer.concat([varint(number * 8 + 2), varint(bytes.length), bytes]);
}

function valueInfo({ name, type = 'float', shape }: Value): Buffer[] {
  const dimensions = shape.map((size) => field(1, size === '?' ? [] : [field(typeof size === 'number' ? 1 : 2, size)]));
  return [field(1, name), field(2, [field(1, [field(1, ELEMENT_TYPES[type]), field(2, dimensions)])])];
}

function constant({ name, type = 'float', shape, values }: NonNullable<Graph['constants']>[number]): Buffer[] {
  const data = type === 'float' ? Float32Array.from(values) : BigInt64Array.from(Array.from(values), BigInt);
  const dimensions = shape.map((size) => field(1, size));
  return [...dimensions, field(2, ELEMENT_TYPES[type]), field(8, name), field(9, [Buffer.from(data.buffer)])];
}

function node({ op, inputs, output, attributes = {} }: Graph['nodes'][number]): Buffer[] {
  const INTEGER = 2;
  return [
    ...inputs.map((input) => field(1, input)),
    field(2, output),
    field(4, op),
    ...Object.entries(attributes).map(([name, value]) =>
      field(5, [field(1, name), field(3, value), field(20, INTEGER)]),
    ),
  ];
}

/** An ONNX file of IR version 8 and opset 13. */
export function onnxFile({ inputs, outputs, constants = [], nodes }: Graph): Buffer {
  const graph = [
    ...nodes.map((one) => field(1, node(one))),
    field(2, 'model'),
    ...constants.map((one) => field(5, constant(one))),
    ...inputs.map((one) => field(11, valueInfo(one))),
    ...outputs.map((one) => field(12, valueInfo(one))),
  ];
  return Buffer.concat([field(1, 8), field(2, 'orrery'), field(7, graph), field(8, [field(2, 13)])]);
}
