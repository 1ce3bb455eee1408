// The operations that take a file, which an OpenAPI document describes only in words.
import { gunzipSync, gzipSync } from 'node:zlib';
import { archive, button, page } from '../../../services/admin/src/apps/releases.fixture.ts';
import { WIDTH_SPEC, widthModel } from '../../../services/hmi/src/plant.fixture.ts';
import { awkwardText } from '../generate/awkward.ts';
import { changeData } from '../generate/change-data.ts';
import { changeBytes, changeFile } from '../generate/change-file.ts';
import { BPMN, FERRY, FERRY_FORM, MENUS, PARTS, PEOPLE, PNG, PROCESS_FILES } from '../samples.ts';

const MODEL = Buffer.from(widthModel(5));
export const STOCK_MENU = {
  id: 'root',
  name: 'STOCK',
  title: 'Stock',
  type: 'MD',
  children: [page('item', [button('create')])],
};

const whole = (bytes, type = 'application/octet-stream') => ({ bytes, type });

function form(file, fields = {}, filename = 'upload') {
  const part = (disposition, content) => [
    `--part\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`,
    content,
    '\r\n',
  ];
  const parts = [
    ...Object.entries(fields).flatMap(([name, value]) =>
      part(`name="${name}"`, typeof value === 'string' ? value : JSON.stringify(value)),
    ),
    ...part(`name="file"; filename="${filename}"`, file),
    '--part--\r\n',
  ];
  return whole(Buffer.concat(parts.map((one) => Buffer.from(one))), 'multipart/form-data; boundary=part');
}

function changedForm(dice, file, fields = {}, change = changeFile) {
  return dice.either(
    () => form(change(dice, file), fields),
    () => form(file, changeData(dice, fields) ?? {}),
    () => form(file, fields, awkwardText(dice, 2000)),
    () => ({ ...form(file, fields), bytes: changeBytes(dice, form(file, fields).bytes) }),
  );
}

const releaseFiles = (version) => ({
  'release.json': { format: 1, name: 'stock', version, contract: 1, entry: 'entry.js', files: [], views: {} },
  'resources.json': STOCK_MENU,
  'entry.js': 'export {};',
});

const packed = (files) =>
  archive(Object.entries(files ?? {}).map(([path, content]) => ({ path, content: JSON.stringify(content) })));

function changedRelease(dice) {
  const files = releaseFiles(`1.0.${dice.below(1000)}`);
  return dice.either(
    () => packed(files),
    () => packed(changeData(dice, files)),
    () => packed(changeData(dice, files)),
    () => changeBytes(dice, packed(files)),
    () => gzipSync(changeBytes(dice, gunzipSync(packed(files)))),
  );
}

const MODEL_FIELDS = { key: 'width', name: 'Width', ...WIDTH_SPEC, passLabels: ['good'], threshold: 0.5 };
const attachment = (dice) => changedForm(dice, PNG, {}, changeBytes);
const table = (samples) => (dice) => whole(changeFile(dice, dice.pick(samples)));

export const SOUND_UPLOADS = {
  release: (version) => whole(packed(releaseFiles(version)), 'application/gzip'),
  model: form(MODEL, MODEL_FIELDS),
  attachment: form(PNG),
  logo: whole(PNG),
  people: whole(PEOPLE[0]),
  menu: whole(MENUS[0]),
};

export const UPLOADS = {
  'PUT /api/admin/settings/logo': (dice) => whole(changeBytes(dice, PNG), 'image/png'),
  'POST /api/admin/imports/users': table(PEOPLE),
  'POST /api/admin/resources/import/file': table(MENUS),
  'POST /api/admin/apps/{name}/releases': (dice) => whole(changedRelease(dice), 'application/gzip'),
  'POST /api/work-orders/files': attachment,
  'POST /api/work-orders/public/forms/{key}/files': attachment,
  'POST /api/hmi/models': (dice) => changedForm(dice, MODEL, MODEL_FIELDS, changeBytes),
  'POST /api/hmi/models/{key}/versions/{version}/evaluation': (dice) =>
    changedForm(dice, dice.pick(PARTS), { labelColumn: 'label', against: 1, encoding: 'utf-8' }),
};

const inJson = (bytes) => ({ name: 'file', content: bytes.toString('base64') });

/** The one operation whose files travel inside JSON. */
export const CONVERSION = {
  name: 'POST /api/work-orders/interchange/convert',
  files: (dice) => ({
    file: inJson(changeFile(dice, dice.pick([...BPMN, FERRY, PROCESS_FILES[0]]))),
    forms: [inJson(dice.chance(0.3) ? changeFile(dice, FERRY_FORM) : FERRY_FORM)],
  }),
};
