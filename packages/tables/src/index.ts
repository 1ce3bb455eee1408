export * from './file-error.ts';
export { spelling, type Column, type Columns, type Row } from './header.ts';
export * from './json.ts';
export * from './numbers.ts';
export * from './read-table.ts';
export { isZip } from './read-xlsx.ts';
export * from './stream-rows.ts';
export {
  cleanText,
  decodeText,
  decodeXml,
  lineAt,
  withoutFence,
  type DecodedText,
  type DecodeOptions,
} from './text.ts';
export * from './write-table.ts';
