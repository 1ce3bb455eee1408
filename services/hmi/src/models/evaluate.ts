import { setImmediate as nextTurn } from 'node:timers/promises';
import { findColumn, indexOfLabel, inputReader, numberIn, type InputRow } from '@orrery/inspection';
import { invalid, Problem } from '@orrery/service-kit';
import { FileError, readTable, say, type Row, type Table } from '@orrery/tables';
import { z } from 'zod';
import type { Actor } from '../actor.ts';
import { currentVersion } from './deployments.ts';
import { readFile } from './files.ts';
import { findVersion, Version, type VersionDocument } from './model.ts';
import { withModel } from './runtime.ts';
import { scoresOf, type Evaluation, type Scores } from './scores.ts';

export const LARGEST_TABLE = 20 * 1024 * 1024;
const ROWS_IN_A_TURN = 1000;
const USUAL_LABEL_COLUMNS = ['label', 'class', 'target', 'verdict', 'fault', 'defect', '标签', '类别'];

export const evaluationFields = z.object({
  labelColumn: z.string().trim().max(100).optional(),
  /** The version to set beside it. By default, the one last deployed. */
  against: z.coerce.number().int().min(1).optional(),
  encoding: z.string().max(40).optional(),
});

/** The true label is in one column, by name or by place; or each label has a column of its own, holding 1 or 0. */
function labelReader(labels: string[], header: string[], asked: string | undefined): (row: Row) => number {
  const own = labels.map((label) => findColumn(header, label));
  if (asked === undefined && own.every((column) => column !== undefined)) {
    return (row) => {
      const marked = own.flatMap((column, index) => (numberIn(row, column) === 0 ? [] : [index]));
      if (marked.length === 1) return marked[0] ?? 0;
      throw new FileError(say('Exactly one of the label columns must hold 1.', '类别列中必须恰有一列为 1。'), {
        line: row.line,
      });
    };
  }
  const column = (asked === undefined ? USUAL_LABEL_COLUMNS : [asked])
    .map((name) => findColumn(header, name))
    .find(Boolean);
  if (!column) {
    const found = header.join(', ').slice(0, 500);
    throw invalid(
      'labelColumn',
      say(`Name the column that holds the true label: ${found}.`, `请指定真实类别所在的列：${found}。`),
    );
  }
  return ({ line, cells: { [column]: cell = '' } }) => {
    const index = indexOfLabel(labels, cell);
    if (index !== undefined) return index;
    const known = labels.join(', ');
    const message = say(
      `"${cell}" in ${column} is not one of the labels: ${known}.`,
      `${column} 列的“${cell}”不是模型的类别：${known}。`,
    );
    throw new FileError(message, { line });
  };
}

async function score({ spec, file, version }: VersionDocument, table: Table, labelColumn?: string): Promise<Scores> {
  const header = Object.keys(table.headers);
  const readInputs = inputReader(spec, header);
  const readLabel = labelReader(spec.labels, header, labelColumn);
  const batches: { inputs: InputRow[]; actual: number[] }[] = [];
  for (let first = 0; first < table.rows.length; first += ROWS_IN_A_TURN) {
    const rows = table.rows.slice(first, first + ROWS_IN_A_TURN);
    batches.push({ inputs: rows.map(readInputs), actual: rows.map(readLabel) });
    await nextTurn();
  }
  return withModel(await readFile(file), spec, async (model) => {
    const pairs: [number, number][] = [];
    for (const { inputs, actual } of batches) {
      const judgements = await model.judge(inputs);
      judgements.forEach(({ label }, index) => pairs.push([actual[index] ?? 0, spec.labels.indexOf(label)]));
    }
    return { version, ...scoresOf(spec, pairs) };
  });
}

/** Scores a version on a labelled table, beside the current one, and keeps the outcome with it. */
export async function evaluate(
  subject: VersionDocument,
  file: { name: string; bytes: Buffer },
  { labelColumn, against, encoding }: z.infer<typeof evaluationFields>,
  by: Actor,
): Promise<Evaluation> {
  try {
    const table = await readTable(file.bytes, { encoding, maxBytes: LARGEST_TABLE });
    if (table.rows.length === 0) throw new FileError(say('The file has no rows.', '文件中没有数据行。'));
    const other = against ?? (await currentVersion(subject.key));
    const rival =
      other === undefined || other === subject.version ? undefined : await findVersion({ ...subject, version: other });
    const scores = await score(subject, table, labelColumn);
    const notes = [...table.notes];
    // The current version may need columns or labels that this file was never meant to have.
    const current = await (rival && score(rival, table, labelColumn))?.catch((error: unknown) => {
      if (!(error instanceof FileError || (error instanceof Problem && error.status === 400))) throw error;
      notes.push(
        say(`Version ${other} cannot be compared. ${error.message}`, `无法与版本 ${other} 比较：${error.message}`),
      );
      return undefined;
    });
    const evaluation = { file: file.name, rows: table.rows.length, at: new Date(), by, scores, current, notes };
    await Version.updateOne({ _id: subject._id }, { evaluation });
    return evaluation;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    if (error.code === 'too-large') throw new Problem(413, 'too-large', error.detail);
    throw invalid(error.code === 'encoding' ? 'encoding' : 'file', error.detail);
  }
}
