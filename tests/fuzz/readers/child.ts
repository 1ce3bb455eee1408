// The readers run in a process of their own, so that one that never returns, or runs out of memory, can be reported.
import { Readable } from 'node:stream';
import { menuSql, parseMenuMap, readMenuBytes, readResourceFile } from '@orrery/access/formats';
import { resourceSchema } from '@orrery/access/schema';
import { convertProcess, exportBpmn, readFormFile, readProcessFile, readProcessMap } from '@orrery/process-formats';
import { FileError, readTable, streamRows } from '@orrery/tables';
import { checkProcess } from '@orrery/workflow';
import { PEOPLE_COLUMNS } from '../../../services/admin/src/people-files/columns.ts';

const columnsFor = ({ people }) => (people ? PEOPLE_COLUMNS : undefined);

function checkRows(rows) {
  const wrong = rows.find(
    ({ line, cells }) => !(line > 0) || Object.values(cells).some((one) => typeof one !== 'string'),
  );
  if (wrong) throw new Error(`A row is not text on a line: ${JSON.stringify(wrong)}`);
}

/** Each reads a file, and then does with the result what Orrery would do next. */
const READERS = {
  async menu(bytes, options) {
    const { modules } = await readMenuBytes(bytes, options);
    menuSql(
      modules.map((module) => resourceSchema.parse(module)),
      { author: 'ada' },
    );
  },
  resources: (bytes) => resourceSchema.parse(readResourceFile(bytes)),
  menuMap: (bytes) => parseMenuMap(bytes.toString()),
  async process(bytes, { form, ...options }) {
    const { process } = await convertProcess(bytes, { ...options, forms: form ? [readFormFile(form)] : [] });
    await exportBpmn(process);
  },
  processFile: (bytes) => checkProcess(readProcessFile(bytes)),
  processMap: (bytes) => readProcessMap(bytes),
  table: async (bytes, options) =>
    checkRows((await readTable(bytes, { ...options, columns: columnsFor(options) })).rows),
  async stream(bytes, { chunk, ...options }) {
    const size = Math.max(chunk, Math.ceil(bytes.length / 200));
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    for await (const row of streamRows(Readable.from(chunks), { ...options, columns: columnsFor(options) }))
      checkRows([row]);
  },
};

process.on('message', async ({ reader, bytes, options }) => {
  try {
    await READERS[reader](bytes, options);
    process.send({ read: true });
  } catch (error) {
    process.send(error instanceof FileError ? { refusal: error.detail } : { crash: String(error?.stack ?? error) });
  }
});
process.on('disconnect', () => process.exit());
