import type { Language } from '@orrery/access';
import { attachment, languageOf } from '@orrery/service-kit';
import { CONTENT_TYPES, writeTable, type CellInput, type Rows, type TableFormat } from '@orrery/tables';
import type { FastifyReply } from 'fastify';
import type { ResultDocument, RunDocument } from './model.ts';

type Column<Row> = [en: string, chinese: string, cell: (row: Row) => CellInput];

export const RUN_COLUMNS: Column<RunDocument>[] = [
  ['Run', '运行', (run) => run._id],
  ['Station', '工位', (run) => run.station],
  ['Batch', '批次', (run) => run.batch],
  ['Model', '模型', (run) => run.model?.key],
  ['Model version', '模型版本', (run) => run.model?.version],
  ['Status', '状态', (run) => run.status],
  ['Started', '开始时间', (run) => run.startedAt],
  ['Ended', '结束时间', (run) => run.endedAt],
  ['Inspected', '检测数', (run) => run.tally.inspected],
  ['Failed', '不合格数', (run) => run.tally.failed],
  ['Defects', '缺陷', (run) => run.tally.defects.map(({ label = '-', count }) => `${label}: ${count}`).join('; ')],
  [
    'Commands',
    '指令',
    ({ commands }) =>
      commands
        .map(({ at, command, by, status }) => `${at.toISOString()} ${command} ${by.username} ${status}`)
        .join('; '),
  ],
];

export function resultColumns(run: RunDocument): Column<ResultDocument>[] {
  return [
    ['Station', '工位', () => run.station],
    ['Batch', '批次', () => run.batch],
    ['Number', '序号', (result) => result.seq],
    ['Part', '零件', (result) => result.part],
    ['Time', '时间', (result) => result.at],
    ['Verdict', '判定', (result) => result.verdict],
    ['Label', '类别', (result) => result.label],
    ['Score', '得分', (result) => result.score],
    ['Model', '模型', () => run.model?.key],
    ['Model version', '模型版本', () => run.model?.version],
  ];
}

/** Streams rows from a cursor as a download, with headers in the caller's language. */
export function sendTable<Row>(
  reply: FastifyReply,
  { name, format }: { name: string; format: TableFormat },
  columns: Column<Row>[],
  source: AsyncIterable<Row>,
): FastifyReply {
  const language: Language = languageOf(reply.request);
  const headers = columns.map(([en, chinese]) => (language === 'en' ? en : chinese));
  async function* rows(): Exclude<Rows, Iterable<unknown>> {
    for await (const row of source) yield columns.map(([, , cell]) => cell(row));
  }
  return reply
    .type(CONTENT_TYPES[format])
    .header('content-disposition', attachment(`${name}.${format}`))
    .send(writeTable(format, headers, rows()));
}
