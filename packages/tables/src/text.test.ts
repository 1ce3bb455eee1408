import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText, decodeXml } from './text.ts';

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
  '%s reads with or without its mark',
  (encoding) => {
    for (const addBOM of [true, false]) {
      const bytes = iconv.encode('username,name\r\nzhang,张三 👩‍💻\r\n', encoding, { addBOM });
      expect(decodeText(bytes)).toEqual({ text: 'username,name\nzhang,张三 👩‍💻\n', encoding, notes: [] });
    }
  },
);

test.each([
  ['gb18030', 'zhang,张三'],
  ['gb18030', 'li,李明'],
  ['gb18030', '用户名,姓名,部门\nwang,王婷婷,财务部\nliu,刘堃,A区仓库'],
  ['windows-1252', 'jose,José Müller'],
  ['windows-1252', 'Größe;Conceição;20 °C'],
  ['big5', '使用者名稱,姓名,部門\n這是我們的一個測試,陳大文,不在中國的人有什麼可以說'],
  ['shift_jis', 'ユーザー名,氏名\nこれはテストのためのファイルです,山田太郎'],
  ['euc-kr', '사용자 이름,부서\n이것은 시험을 위한 파일입니다,김민수 그리고 이영희'],
  ['windows-1251', 'Имя пользователя,Отдел\nЭто список сотрудников нашего предприятия,Иванов'],
])('%s is inferred from %s, with a note', (encoding, text) => {
  const decoded = decodeText(iconv.encode(text, encoding));
  expect(decoded).toMatchObject({ text, encoding });
  expect(decoded.notes[0].en).toContain(encoding);
});

test.each([
  ['windows-1250', 'name\nMichał Wałęsa'],
  ['windows-1253', 'name\nΓιώργος Παπαδόπουλος'],
])('%s is refused until it is named', (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  expect(() => decodeText(bytes)).toThrow(/Line 2: .*--encoding/);
  expect(decodeText(bytes, { encoding }).text).toBe(text);
});

test('one foreign byte in a UTF-8 file is refused at its line', () => {
  const bytes = Buffer.concat([Buffer.from('张三\nZoë\nJos'), Buffer.from([0xe9])]);
  expect(() => decodeText(bytes)).toThrow(/^Line 3: This is not valid utf-8/);
});

test('an unknown encoding and an old Excel file are named as the cause', () => {
  expect(() => decodeText(Buffer.from('a'), { encoding: 'klingon' })).toThrow('"klingon" is not a known encoding');
  expect(() => decodeText(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).toThrow('Save it as xlsx or CSV');
});

test('XML is read by its declaration, unless it was saved again as UTF-8', () => {
  const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>';
  expect(decodeXml(iconv.encode(xml, 'iso-8859-2')).text).toBe(xml);
  expect(decodeXml(Buffer.from(xml)).text).toBe(xml);
});
