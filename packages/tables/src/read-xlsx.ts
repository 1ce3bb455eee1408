import type { Cell, CellValue } from 'exceljs';
import type JSZip from 'jszip';
import { refuseRowsOver, type RawRow } from './csv.ts';
import { FileError, MEGABYTE, say } from './file-error.ts';
import { cleanText } from './text.ts';

export const MAX_UNPACKED_BYTES = 100 * MEGABYTE;
const MAX_COLUMNS = 2000;

const VALUE_PARTS =
  /^xl\/(?:workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|styles\.xml|worksheets\/[^/]+\.xml)$/;

// exceljs expands these ranges cell by cell, and people apply them to whole columns.
const IGNORED_NODES = [
  'dataValidations',
  'conditionalFormatting',
  'mergeCells',
  'hyperlinks',
  'cols',
  'drawing',
  'picture',
  'tableParts',
  'extLst',
];

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** Counts the bytes that really come out, since the sizes that a zip file states can be false. */
function unpack(part: JSZip.JSZipObject, room: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const stream = part.nodeStream();
    stream.on('error', reject).on('end', () => resolve(Buffer.concat(chunks)));
    stream.on('data', (chunk: Buffer) => {
      room -= chunk.length;
      if (room >= 0) return void chunks.push(chunk);
      stream.pause();
      const limit = `${MAX_UNPACKED_BYTES / MEGABYTE} MB`;
      reject(
        new FileError(say(`The workbook unpacks to over ${limit}.`, `工作簿解压后超过 ${limit}。`), {
          code: 'too-large',
        }),
      );
    });
  });
}

/** exceljs knows neither the namespace prefix that .NET writes nor `true` as a flag. */
function plainXml(xml: string): string {
  const prefix = /xmlns:(\w+)="[^"]*spreadsheetml\/2006\/main"/.exec(xml.slice(0, 2000))?.[1];
  const plain = prefix ? xml.replaceAll(`<${prefix}:`, '<').replaceAll(`</${prefix}:`, '</') : xml;
  return plain
    .replace('date1904="true"', 'date1904="1"')
    .replace(/<definedNames>.*?(?:<\/definedNames>|$)/s, '')
    .replaceAll('Target="/xl/', 'Target="');
}

/** A copy of a workbook with only the parts that hold values, whose size is known. */
async function valuesOnly(bytes: Uint8Array, maxRows: number): Promise<ArrayBuffer> {
  const { default: Zip } = await import('jszip');
  const parts = (await Zip.loadAsync(bytes)).file(VALUE_PARTS);
  if (!parts.some(({ name }) => name === 'xl/workbook.xml')) throw new Error('It holds no workbook.');
  const copy = new Zip();
  let room = MAX_UNPACKED_BYTES;
  for (const part of parts) {
    const content = await unpack(part, room);
    room -= content.length;
    const xml = plainXml(content.toString());
    refuseRowsOver(maxRows, xml.match(/<\/(?:v|is)><\/c><\/row>/g)?.length ?? 0);
    copy.file(part.name, Buffer.from(xml));
  }
  return copy.generateAsync({ type: 'arraybuffer' });
}

function textOf(value: CellValue, format: string | undefined): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') {
    // A number that is shown as 00123 means 00123. Spreadsheets keep 15 digits; the rest is binary noise.
    if (Number.isInteger(value))
      return String(value).padStart(value >= 0 && /^0+$/.test(format ?? '') ? (format?.length ?? 0) : 0, '0');
    return String(Number(value.toPrecision(15)));
  }
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '#VALUE!' : value.toISOString().replace('T00:00:00.000Z', '');
  if ('richText' in value) return value.richText.map(({ text }) => text).join('');
  if ('error' in value) return value.error;
  return 'hyperlink' in value ? value.text : textOf(value.result, format);
}

function cellText(cell: Cell): string {
  // `value` leaves out a formula's result when that is 0 or false.
  return cleanText(textOf(cell.formula ? cell.result : cell.value, cell.numFmt).replace(/\r\n?/g, '\n'));
}

/** The visible sheets of a workbook, as text. */
export async function readSheets(bytes: Uint8Array, maxRows: number): Promise<{ name: string; rows: RawRow[] }[]> {
  const { default: excel } = await import('exceljs');
  const workbook = new excel.Workbook();
  try {
    await workbook.xlsx.load(await valuesOnly(bytes, maxRows), { ignoreNodes: IGNORED_NODES });
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(
      say(
        'This is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.',
        '文件不是 xlsx 工作簿，或已损坏。请重新另存为 xlsx 或 CSV。',
      ),
    );
  }
  const visible = workbook.worksheets.filter(({ state }) => state !== 'hidden' && state !== 'veryHidden');
  return visible.map((sheet) => {
    const rows: RawRow[] = [];
    sheet.eachRow((row, line) => {
      const cells: string[] = [];
      row.eachCell((cell, column) => {
        if (column <= MAX_COLUMNS) cells[column - 1] = cellText(cell);
      });
      if (cells.some(Boolean)) rows.push({ line, cells: Array.from(cells, (cell) => cell ?? '') });
    });
    return { name: sheet.name, rows };
  });
}
