// exceljs's streaming writer does not wait for a slow reader, so it holds the whole sheet. One plain sheet is little XML.
import type { CellInput, Rows } from './write-table.ts';

const MAX_ROWS = 1_048_576;
const MAX_CELL_LENGTH = 32_767;
const BATCH_LENGTH = 64 * 1024;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Places in the `cellXfs` below. A text cell stays text even after someone edits it. */
const STYLE = { text: 1, header: 2, time: 3 };

function escape(text: string): string {
  return (
    text
      // eslint-disable-next-line no-control-regex -- XML cannot hold these
      .replace(/[\0-\b\v\f\u000e-\u001f\ufffe\uffff]/g, '')
      .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
  );
}

function fixedParts(sheet: string): Record<string, string> {
  const relations = (...targets: [string, string][]) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATION}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const name =
    sheet
      .replace(/[\\/?*[\]:']/g, ' ')
      .slice(0, 31)
      .trim() || 'Sheet1';
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="xml" ContentType="application/xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="${MEDIA}.sheet.main+xml"/>
      <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${MEDIA}.worksheet+xml"/>
      <Override PartName="/xl/styles.xml" ContentType="${MEDIA}.styles+xml"/></Types>`,
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><workbookPr/>
      <sheets><sheet name="${escape(name)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/styles.xml': `<styleSheet ${MAIN}>
      <numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>
      <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
        <font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
      <fills count="2"><fill><patternFill patternType="none"/></fill>
        <fill><patternFill patternType="gray125"/></fill></fills>
      <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
      <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
      <cellXfs count="4"><xf numFmtId="0" fontId="0" xfId="0"/>
        <xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/>
        <xf numFmtId="164" fontId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
      <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
  };
}

function columnName(place: number): string {
  return (place >= 26 ? columnName(Math.floor(place / 26) - 1) : '') + String.fromCharCode(65 + (place % 26));
}

function rowXml(values: readonly CellInput[], row: number): string {
  const cells = values.map((value, place) => {
    const open = `<c r="${columnName(place)}${row}"`;
    if (value === null || value === undefined || value === '') return '';
    if (typeof value === 'boolean') return `${open} t="b"><v>${Number(value)}</v></c>`;
    if (typeof value === 'number' && Number.isFinite(value)) return `${open}><v>${value}</v></c>`;
    // Days since the end of 1899.
    if (value instanceof Date) return `${open} s="${STYLE.time}"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
    const text = escape(String(value).slice(0, MAX_CELL_LENGTH));
    return `${open} s="${row === 1 ? STYLE.header : STYLE.text}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  });
  return `<row r="${row}">${cells.join('')}</row>`;
}

export async function* xlsxChunks(
  headers: readonly string[],
  rows: Rows,
  sheetName: string,
): AsyncGenerator<Uint8Array> {
  const { Zip, ZipDeflate } = await import('fflate');
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const openPart = (name: string) => {
    const part = new ZipDeflate(name, { level: 3 });
    zip.add(part);
    return part;
  };
  for (const [name, xml] of Object.entries(fixedParts(sheetName)))
    openPart(name).push(Buffer.from(DECLARATION + xml), true);

  const sheet = openPart('xl/worksheets/sheet1.xml');
  let xml = `${DECLARATION}<worksheet ${MAIN}>
    <sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>
    <cols><col min="1" max="${Math.max(headers.length, 1)}" width="22" style="${STYLE.text}" customWidth="1"/></cols>
    <sheetData>${rowXml(headers, 1)}`;
  let row = 1;
  for await (const values of rows) {
    if (++row > MAX_ROWS) throw new RangeError(`A sheet holds at most ${MAX_ROWS} rows. Export as CSV instead.`);
    xml += rowXml(values, row);
    if (xml.length < BATCH_LENGTH) continue;
    sheet.push(Buffer.from(xml));
    xml = '';
    yield* ready.splice(0);
  }
  sheet.push(Buffer.from(`${xml}</sheetData></worksheet>`), true);
  zip.end();
  yield* ready;
}
