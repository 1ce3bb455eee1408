import { attachment } from '@orrery/service-kit';
import { CONTENT_TYPES, TABLE_FORMATS, writeTable, type CellInput, type TableFormat } from '@orrery/tables';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';

export const formatQuery = z.object({ format: z.enum(TABLE_FORMATS).default('csv') });

/** Streams records as a spreadsheet. `columns` gives each header the way to read its cell. */
export function sendTable<Item>(
  reply: FastifyReply,
  name: string,
  format: TableFormat,
  items: Iterable<Item> | AsyncIterable<Item>,
  columns: Record<string, (item: Item) => CellInput>,
): FastifyReply {
  async function* rows() {
    for await (const item of items) yield Object.values(columns).map((cell) => cell(item));
  }
  return reply
    .type(CONTENT_TYPES[format])
    .header('content-disposition', attachment(`${name}.${format}`))
    .send(writeTable(format, Object.keys(columns), rows(), { sheet: name }));
}
