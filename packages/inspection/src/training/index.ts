export { trainClassifier, type Example, type TrainingOptions } from './classifier.ts';
export { onnxFile, type Graph } from './onnx-file.ts';
export { seededRandom } from './random.ts';
