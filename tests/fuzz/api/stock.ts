// Sound requests. They make the records that generated requests name, and are the examples that those start from.
import { until } from '@orrery/test-kit';
import { CALENDAR, CATEGORIES, TEMPLATE } from '../../../deploy/src/demo/work-orders/processes.ts';
import { connectStation, addStation } from '../../../services/hmi/src/plant.fixture.ts';
import { ENQUIRY, EVERYTHING, VALUES } from '../everything.ts';
import { SOUND_UPLOADS, STOCK_MENU } from './uploads.ts';

const PASSWORD = 'Gears-and-orbits-2041';

/** The first stocking must succeed. A later one meets what generated requests have left, and may be refused. */
function clerkOf(company, app, turn) {
  return async (line, body, more = {}) => {
    const name = line.replace(' ', ` /api/${app}`);
    const operation = company.operations[app].find((one) => one.name === name);
    const request = { operation, path: {}, query: {}, headers: {}, body, ...more };
    const answer = await company.send(more.caller ?? company.callers.admin, request);
    if (answer.status >= (turn === 0 ? 300 : 500)) throw new Error(`${name}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
}

async function stockAdmin(company, turn) {
  const ask = clerkOf(company, 'admin', turn);
  const role = { grants: ['ADMIN:system:principal:*', 'WORK:*'], routes: ['GET /api/admin/roles'] };
  await ask('POST /roles', { key: 'clerk', name: 'Clerk', dataScope: 'department', ...role });
  await ask('POST /departments', { key: 'works', name: 'Works' });
  await ask('POST /posts', { key: 'fitter', name: 'Fitter' });
  const person = { password: PASSWORD, email: 'ada@portal.test', department: 'works', post: 'fitter' };
  for (const username of ['ada', `spare-${turn}`])
    await ask('POST /users', { username, name: username, roles: ['employee', 'clerk'], ...person });
  await ask('POST /departments', { key: `shop-${turn}`, name: `Shop ${turn}`, parent: 'works', leader: 'ada' });
  await ask('POST /dictionaries', { key: 'sizes', name: 'Sizes', items: [{ value: 's', label: { en: 'Small' } }] });
  await ask('POST /api-tokens', { name: 'Reports', ...role });
  await ask('PUT /roles/{key}/grants', role, { path: { key: 'clerk' } });
  await ask('PUT /users/{username}/password', { password: `${PASSWORD}b` }, { path: { username: `spare-${turn}` } });
  const { token } = await ask('POST /sessions', { username: 'ada', password: PASSWORD, bearer: true });
  await ask('POST /me/two-step', { password: company.callers.admin.password });
  await ask('POST /imports/users', undefined, { upload: SOUND_UPLOADS.people, query: { dryRun: true } });
  await ask('PUT /settings/logo', undefined, { upload: SOUND_UPLOADS.logo });
  await ask('GET /access/explain', undefined, { query: { username: 'ada', code: 'WORK:new' } });
  await ask('GET /access/holders', undefined, { query: { route: 'GET /api/admin/roles' } });
  await ask('GET /access/preview', undefined, { query: { role: 'clerk' } });

  const stock = { path: { name: 'stock' } };
  const [gateway, workOrders] = company.programs;
  await ask('POST /apps', { name: 'stock', serviceUrl: company.receiver.url });
  await ask('POST /apps', { name: `wiki-${turn}`, hosted: { kind: 'iframe', url: company.receiver.url } });
  await ask('POST /apps/{name}/addresses', { kind: 'iframe', url: 'new' }, { path: { name: `wiki-${turn}` } });
  for (const last of [0, 1, 2]) {
    const [upload, query] = [SOUND_UPLOADS.release(`2.${turn}.${last}`), last === 2 ? { canary: 100 } : {}];
    await ask('POST /apps/{name}/releases', undefined, { ...stock, upload, query });
  }
  await ask('POST /apps/{name}/load-errors', { version: `2.${turn}.1`, page: 'item', message: 'It broke.' }, stock);
  await ask('POST /apps/{name}/preview', { resources: STOCK_MENU }, stock);
  await ask('POST /identities', { token }, { caller: workOrders });
  await ask('GET /identities/{username}/permissions', undefined, { path: { username: 'ada' }, caller: workOrders });
  await ask('POST /app-tokens', { app: 'stock', token }, { caller: gateway });
  await ask('GET /directory', undefined, { caller: workOrders });

  const module = 'STOCK';
  await ask('POST /resources/import', { modules: [{ ...STOCK_MENU, name: 'DEPOT' }] });
  await ask('POST /resources/import/file', undefined, { upload: SOUND_UPLOADS.menu, query: { module: 'ERP' } });
  const node = { name: `bin${turn}`, title: 'Bins', type: 'MN', uri: `bin${turn}`, componentPath: 'views/item' };
  await ask('POST /resources/{module}/nodes', node, { path: { module } });
  await ask('PATCH /resources/{module}/nodes/{id}', { title: 'Parts' }, { path: { module, id: 'item' } });
  await ask('PUT /resources/{module}/order', { parentId: 'item', ids: ['create'] }, { path: { module } });
  for (const list of ['resources', 'sessions', 'me/sessions', 'apps', 'api-tokens']) await ask(`GET /${list}`);
}

async function stockWorkOrders(company, turn) {
  const ask = clerkOf(company, 'work-orders', turn);
  await ask('POST /categories', CATEGORIES[0]);
  await ask('POST /calendars', { ...CALENDAR, timeZone: 'Europe/Berlin', holidays: ['2024-05-01'] });
  await ask('PUT /calendars/{key}', { ...CALENDAR, timeZone: 'Europe/Berlin' }, { path: { key: 'office' } });
  await ask('POST /templates', TEMPLATE);
  await ask('POST /hooks', { key: 'tell', name: 'Tell', kind: 'webhook', url: 'hook', retries: 0 });
  await ask('POST /hooks', { key: `spare-${turn}`, name: 'Spare', kind: 'webhook', url: '?status=500', retries: 0 });
  await ask('POST /channels', { key: 'chat', name: 'Chat', kind: 'slack', url: 'chat' });
  for (const process of [ENQUIRY, EVERYTHING]) {
    await ask('POST /processes', process);
    await ask('PATCH /processes/{key}', { retired: false }, { path: { key: process.key } });
  }
  for (const line of ['POST /process-checks', 'POST /interchange/bpmn']) await ask(line, EVERYTHING);
  await ask('POST /simulations', { process: EVERYTHING, creator: 'ada', data: VALUES, outcomes: { check: 'approve' } });
  const draft = { ...EVERYTHING, key: `draft-${turn}` };
  const { revision } = await ask('POST /drafts', { process: draft });
  await ask('PUT /drafts/{key}', { process: draft, revision }, { path: { key: draft.key } });
  await ask('POST /catalogue/{key}/preview', { data: VALUES }, { path: { key: 'everything' } });

  const file = await ask('POST /files', undefined, { upload: SOUND_UPLOADS.attachment });
  const order = { process: 'everything', title: 'A pump', data: { ...VALUES, file: [file.id], image: [file.id] } };
  const actions = [
    { action: 'comment', comment: 'Soon, @ada', files: [file.id] },
    { action: 'approve', data: VALUES },
    { action: 'addSigner', to: 'ada' },
    { action: 'return', to: 'start', comment: 'Again' },
  ];
  for (const action of actions) {
    const { id } = await ask('POST /orders', order);
    await ask('POST /orders/{id}/actions', action, { path: { id } });
  }
  await ask('POST /bulk-approvals', { orders: [{ id: (await ask('POST /orders', order)).id }] });

  const enquiry = { path: { key: 'enquiry' } };
  const guest = { title: 'A question', name: 'Guest', email: 'guest@portal.test', data: { text: 'a', number: 1 } };
  const { token } = await ask('POST /public/forms/{key}/orders', guest, enquiry);
  await ask('POST /public/forms/{key}/files', undefined, { ...enquiry, upload: SOUND_UPLOADS.attachment });
  await ask('GET /public/forms/{key}', undefined, enquiry);
  await ask('GET /public/orders/{token}', undefined, { path: { token } });
  await ask('POST /saved-views', { view: 'all', name: `Pumps ${turn}`, query: 'q=pump' });
  await ask('POST /delegations', { from: 'ada', to: 'spare-0', endsAt: '2999-01-01T00:00:00Z' });
  await ask('POST /handovers', { from: 'spare-0', to: 'ada' });
  await ask('GET /orders', undefined, { query: { view: 'all', pageSize: 1 } });
  await ask('GET /stats', undefined, { query: { timeZone: 'Asia/Shanghai' } });
  await ask('GET /hook-runs');
}

async function stockHmi(company, turn) {
  const ask = clerkOf(company, 'hmi', turn);
  const station = await addStation(company.callers.admin, `press-${turn}`);
  const device = await connectStation(station);
  const { key } = station;
  await ask('POST /stations', { key: `spare-${turn}`, name: 'Spare' });
  const rule = { name: 'Fails', kind: 'consecutive-fails', limit: 2, stations: [key] };
  await ask('POST /alarm-rules', rule);
  await ask('POST /alarm-rules', { name: 'Rate', kind: 'fail-rate', limit: 20, window: 4, orderRepair: true });
  await ask('POST /maintenance/plans', { station: key, name: 'Oil', basis: 'days', every: 30 });
  await ask('POST /maintenance/log', { station: key, text: 'Oiled' });
  await device.inspect(await station.command('start'), 'pffff');
  await until('an alarm', async () => (await ask('GET /alarms', undefined, { query: { station: key } })).total > 0);
  await ask('POST /stations/{key}/commands', { command: 'pause' }, { path: { key } });

  const { version } = await ask('POST /models', undefined, { upload: SOUND_UPLOADS.model });
  const path = { key: 'width', version };
  await ask('POST /models/{key}/versions/{version}/deployments', { stations: [key] }, { path });
  for (const list of ['stations', 'runs']) await ask(`GET /${list}`);
}

export const STOCK = { admin: stockAdmin, 'work-orders': stockWorkOrders, hmi: stockHmi };
