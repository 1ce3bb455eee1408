import { MODEL_LIMITS } from '@orrery/inspection';
import { startBackend } from '@orrery/test-kit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addStation, formOf, HMI, WIDTH_SPEC, widthModel } from '../plant.fixture.ts';

const MODELS = `${HMI}/models`;
const LABELLED = 'Width,Height,Label\n1.5,1,good\n7.5,1,good\n8.5,1,wide\n12.5,1,wide\n14.5,1,good\n';

let backend, admin, first, second;
beforeAll(async () => {
  backend = await startBackend();
  ({ admin } = backend);
  await backend.start('hmi');
  first = await admin.post(
    MODELS,
    formOf(widthModel(10), { key: 'width', name: 'Width', inputs: 'Width, Height', labels: 'good\r\nwide\r\n' }),
  );
  second = await admin.post(MODELS, formOf(widthModel(5), { key: 'width' }));
});
afterAll(() => backend?.stop());

const evaluate = (table, fields) => admin.send('POST', `${MODELS}/width/versions/2/evaluation`, formOf(table, fields));
const refusal = (path, text) => ({ status: 400, body: { errors: [{ path, message: expect.stringContaining(text) }] } });

test('an upload shows its inputs and outputs, and the next version takes over its columns and labels', () => {
  expect(first).toMatchObject({ version: 1, ...WIDTH_SPEC, passLabels: ['good'] });
  expect(first.signature).toEqual({
    inputs: [{ name: 'sizes', type: 'float32', shape: ['parts', 2] }],
    outputs: [{ name: 'scores', type: 'float32', shape: ['parts', 2] }],
  });
  expect(second).toMatchObject({ version: 2, name: 'Width', ...WIDTH_SPEC });
});

test('a bad upload is refused with its cause, and leaves no version', async () => {
  const upload = (file, fields) => admin.send('POST', MODELS, formOf(file, { key: 'bad', ...WIDTH_SPEC, ...fields }));
  expect(await upload('not a model')).toMatchObject(refusal('file', 'does not load as an ONNX model'));
  expect(await upload(widthModel(1), { labels: ['a', 'a'] })).toMatchObject(refusal('labels', 'twice'));
  expect(await upload(widthModel(1), { passLabels: 'fine' })).toMatchObject(refusal('passLabels', 'fine'));
  expect((await upload(Buffer.alloc(MODEL_LIMITS.bytes + 1))).status).toBe(413);
  expect((await admin.get(`${MODELS}?q=bad`)).total).toBe(0);
});

test('a table that is saved another way scores the same, and a bad one names its line', async () => {
  const saved =
    '\ufeffLine 4 export\r\n\r\nHEIGHT [mm];width;Truth\r\n1;1,5;0\r\n1;7,5;0\r\n\r\n1;8,5;1\r\n1;12,5;1\r\n1;14,5;0\r\n';
  const { body } = await evaluate(Buffer.from(saved, 'utf16le'), { labelColumn: 'truth' });
  expect(body.scores.matrix).toEqual([
    [1, 2],
    [0, 2],
  ]);
  expect(await evaluate(LABELLED.replace('7.5', 'seven'))).toMatchObject(refusal('file', 'Line 3: "seven" in Width'));
  expect(await evaluate(LABELLED.replace('wide', 'odd'))).toMatchObject(refusal('file', 'Line 4: "odd"'));
  expect(await evaluate('Width,Label\n1,good\n')).toMatchObject(refusal('file', 'needs: Height'));
  expect(await evaluate('Width,Height\n1,1\n')).toMatchObject(refusal('labelColumn', 'Width, Height'));
});

test('a version is evaluated beside the deployed one, deployed, rolled back and deleted', async () => {
  const station = await addStation(admin);
  const deploy = (version, ...more) =>
    admin.send('POST', `${MODELS}/width/versions/${version}/deployments`, { stations: [station.key, ...more] });
  const rollBack = () => admin.send('POST', `${station.path}/models/width/rollback`);
  await deploy(1);
  const { scores, current } = (await evaluate(LABELLED)).body;
  expect(scores).toMatchObject({
    version: 2,
    matrix: [
      [1, 2],
      [0, 2],
    ],
    accuracy: 0.6,
    fails: { precision: 0.5, recall: 1 },
  });
  expect(scores.classes[0]).toEqual({ label: 'good', parts: 3, precision: 1, recall: 1 / 3 });
  expect(current).toMatchObject({
    version: 1,
    matrix: [
      [2, 1],
      [1, 1],
    ],
    fails: { precision: 0.5, recall: 0.5 },
  });

  expect((await deploy(2, 'nowhere')).status).toBe(404);
  expect((await rollBack()).status).toBe(409);
  await deploy(2);
  expect((await admin.send('DELETE', `${MODELS}/width/versions/2`)).status).toBe(409);
  expect((await rollBack()).body.deployments).toMatchObject([{ version: 1, status: 'waiting' }]);
  await admin.delete(`${MODELS}/width/versions/2`);
  expect((await admin.post(MODELS, formOf(widthModel(7), { key: 'width' }))).version).toBe(3);
});
