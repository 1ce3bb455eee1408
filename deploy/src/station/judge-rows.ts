import type { InputRow, Judgement } from '@orrery/inspection';
import type { ModelProcess } from '@orrery/inspection/runtime';
import { FileError, type Row } from '@orrery/tables';

/** A part whose measurements cannot be read must not pass, nor vanish from the count. */
const UNREADABLE: Judgement = { verdict: 'fail', label: 'unreadable' };

export async function judgeRows(
  model: ModelProcess,
  read: (row: Row) => InputRow,
  rows: Row[],
): Promise<(Judgement & { fault?: string })[]> {
  const inputs = rows.map((row) => {
    try {
      return read(row);
    } catch (error) {
      if (error instanceof FileError) return error;
      throw error;
    }
  });
  const judged = (await model.judge(inputs.filter((input): input is InputRow => Array.isArray(input)))).values();
  return inputs.map((input) =>
    input instanceof FileError ? { ...UNREADABLE, fault: input.message } : (judged.next().value ?? UNREADABLE),
  );
}
