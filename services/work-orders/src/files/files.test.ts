import { expect, test } from 'vitest';
import { act, API, attempt, draw, to, useOffice } from '../office.fixture.ts';

const office = useOffice({ ORRERY_FILE_LIMIT_MB: '1' });

function upload(who, name, content, type = 'text/plain') {
  const form = new FormData();
  form.set('file', new Blob([content], { type }), name);
  return who.send('POST', `${API}/files`, form);
}
const download = (who, { id }) => who.send('GET', `${API}/files/${id}`);

test('a file downloads as an attachment, for those who may see its field and nobody else', async () => {
  const { cleo, ada, bob, fay, publish, start } = office;
  const { body: file } = await upload(cleo, '报价 <b>.html', '<script>x()</script>', 'text/html');
  expect((await download(ada, file)).status).toBe(404);

  const form = { fields: [{ key: 'quote', type: 'file' }] };
  const nodes = { b: { ...to('bob'), fields: { quote: 'hidden' } } };
  const order = await start(await publish(draw(['start > a > b > end'], { form, nodes })), { quote: [file.id] });
  expect(order.data.quote).toEqual([
    { id: file.id, name: '报价 <b>.html', size: 20, type: 'application/octet-stream' },
  ]);
  const { body, headers } = await download(ada, file);
  expect(body).toBe('<script>x()</script>');
  expect(headers.get('content-disposition')).toMatch(/^attachment;.*UTF-8''%E6%8A%A5/);

  const { body: note } = await upload(ada, 'note.txt', 'See this');
  await act(ada, order, 'approve', { files: [note.id] });
  const statuses = await Promise.all([download(bob, note), download(bob, file), download(fay, note)]);
  expect(statuses.map(({ status }) => status)).toEqual([200, 404, 404]);
  expect((await attempt(bob, order, 'comment', { files: [file.id] })).status).toBe(400);
});

test('an image is known by its bytes', async () => {
  const process = await office.publish(draw(['start > end'], { form: { fields: [{ key: 'photo', type: 'image' }] } }));
  const { body: fake } = await upload(office.cleo, 'a.png', '<svg/>', 'image/png');
  const { body: real } = await upload(office.cleo, 'b', Buffer.from('89504e470d0a1a0a0000', 'hex'));
  await expect(office.start(process, { photo: [fake.id] })).rejects.toThrow('a.png is not a PNG');
  expect((await office.start(process, { photo: [real] })).data.photo).toMatchObject([{ type: 'image/png' }]);
});

test('a file over the limit, or no file at all, is refused', async () => {
  const { cleo } = office;
  expect((await upload(cleo, 'full.bin', Buffer.alloc(1024 * 1024))).status).toBe(201);
  expect((await upload(cleo, 'big.bin', Buffer.alloc(3 * 1024 * 1024))).body).toMatchObject({
    status: 413,
    detail: 'A file may be 1 MB at most.',
  });
  expect((await cleo.send('POST', `${API}/files`, {})).status).toBe(400);
  const cutOff = Buffer.from('--x\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\nhalf');
  expect(
    (await cleo.send('POST', `${API}/files`, cutOff, { 'content-type': 'multipart/form-data; boundary=x' })).status,
  ).toBe(400);
});
