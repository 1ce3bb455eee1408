import { freePort, SERVICE_TOKENS, startBackend, startEcho } from '@orrery/test-kit';
import { startPostOffice } from '../../../services/work-orders/src/intake/post-office.fixture.ts';
import { Known } from './known.ts';
import { operationsOf } from './operations.ts';
import { send, wireOf } from './send.ts';

/** Scripts are off, and mail and webhooks go to the test's own servers. */
async function startServices() {
  const receiver = await startEcho('receiver');
  const { ORRERY_SMTP_URL, ORRERY_MAIL_FROM } = (await startPostOffice()).settings;
  const [workOrdersPort, hmiPort] = [String(await freePort()), String(await freePort())];
  const backend = await startBackend({
    ...{ LOG_LEVEL: 'warn', ORRERY_ALLOW_DEVELOPMENT: 'true', ORRERY_TRUST_PROXY: '127.0.0.1' },
    ...{ ORRERY_WORK_ORDERS_URL: `http://127.0.0.1:${workOrdersPort}`, ORRERY_HMI_URL: `http://127.0.0.1:${hmiPort}` },
  });
  const workOrders = await backend.start('work-orders', {
    ...{
      PORT: workOrdersPort,
      LOG_LEVEL: 'warn',
      ORRERY_SMTP_URL,
      ORRERY_MAIL_FROM,
      ORRERY_PUBLIC_FORM_LIMIT: '100000',
    },
    ...{ ORRERY_ALLOW_SCRIPTS: 'false', ORRERY_WEBHOOK_ALLOW: '127.0.0.1' },
  });
  const hmi = await backend.start('hmi', { PORT: hmiPort, LOG_LEVEL: 'warn', ORRERY_COMMAND_SECONDS: '60' });
  return { receiver, backend, services: { admin: backend.adminService, 'work-orders': workOrders, hmi } };
}

/** The three services, their operations, and the people who call them. */
export async function startCompany() {
  const { receiver, backend, services } = await startServices();
  const { admin: keeper, anonymous } = backend;
  const known = new Known();
  const operations = {};
  for (const app of Object.keys(services)) operations[app] = await operationsOf(anonymous, app);

  let hired = 0;
  const hire = (role) =>
    keeper.createUser({ username: `caller-${++hired}`, roles: [role], email: 'caller@portal.test' });
  const callers = { admin: await hire('admin'), employee: await hire('employee') };
  const [keeperSession] = (await keeper.get('/api/admin/me/sessions')).items;

  const settings = await keeper.get('/api/admin/settings');

  let sent = 0;
  const company = {
    ...{ services, operations, known, receiver, callers, anonymous, keeper },
    programs: Object.values(SERVICE_TOKENS).map((token) => anonymous.as(token)),

    /** Generated requests sign their callers out, and take their roles away. The keeper then brings in another. */
    async replaceIfLockedOut(role) {
      const { status, body } = await callers[role].send('GET', '/api/admin/me');
      if (status !== 200 || !body.user.roles.includes(role)) callers[role] = await hire(role);
    },

    /** Generated settings would refuse the callers' password, and end the keeper's session. */
    async restoreSettings() {
      const { revision } = await keeper.get('/api/admin/settings');
      await keeper.patch('/api/admin/settings', { ...settings, revision });
    },

    /** Whether a request could lock the keeper out as well. */
    touchesKeeper: ({ operation, path }) =>
      operation.method !== 'GET' && (/^\s*admin\s*$/i.test(path.username) || path.id === keeperSession.id),

    async send(caller, request) {
      const service = services[request.operation.pattern.split('/')[2]];
      const wire = wireOf(request, receiver.url);
      // From one address, a long round's wrong passwords would shut out the next caller to be hired.
      const headers = { ...wire.headers, 'x-forwarded-for': `192.0.2.${++sent % 250}` };
      const answer = await send(caller, service, { ...wire, headers });
      if (answer.status < 300) known.learn(request, answer.body);
      return answer;
    },

    async stop() {
      await backend.stop();
      receiver.stop();
    },
  };
  return company;
}
