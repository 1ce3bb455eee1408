import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SERVICES } from '@orrery/routes';
import {
  ADMIN_PASSWORD,
  Api,
  findProgram,
  freePort,
  freshDatabase,
  mongoUri,
  nginx,
  repositoryRoot,
  SERVICE_TOKENS,
  startNginx,
} from '@orrery/test-kit';
import { validate } from 'dockerfile-utils';
import { expect, onTestFinished, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { serve } from './serve.fixture.ts';

const inDeploy = (file) => path.join(repositoryRoot, 'deploy', file);
const read = (file) => readFileSync(inDeploy(file), 'utf8');
const manifestFiles = readdirSync(inDeploy('kubernetes')).map((file) => `kubernetes/${file}`);

const SECRETS = {
  ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD,
  ORRERY_GATEWAY_TOKEN: SERVICE_TOKENS.gateway,
  ORRERY_WORK_ORDERS_TOKEN: SERVICE_TOKENS['work-orders'],
  ORRERY_HMI_TOKEN: SERVICE_TOKENS.hmi,
};

test.each(['Dockerfile', 'nginx.Dockerfile'])('%s is well formed', (file) => {
  expect(validate(read(`docker/${file}`))).toEqual([]);
});

test.for([
  ['check-jsonschema', ['--builtin-schema', 'vendor.compose-spec', inDeploy('docker/compose.yaml')]],
  ['kubernetes-validate', ['--strict', ...manifestFiles.map(inDeploy)]],
])('%s finds no fault against the schema', ([checker, args], { skip }) => {
  skip(!findProgram(checker), `needs "pip install ${checker}"`);
  const { status, stdout, stderr } = spawnSync(checker, args, { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
});

function fromCompose(name) {
  const dotEnv = Object.fromEntries(
    [...read('docker/.env.example').matchAll(/^(\w+)=(.*)$/gm)].map((line) => line.slice(1)),
  );
  const fill = (text) =>
    text.replace(/\$\{(\w+):[?-]\}/g, (_, key) => {
      expect(dotEnv).toHaveProperty(key);
      return SECRETS[key] ?? dotEnv[key];
    });
  const { command, environment } = parse(read('docker/compose.yaml'), { merge: true }).services[name];
  return { args: command, env: Object.entries(environment).map(([key, text]) => [key, fill(text)]) };
}

function fromKubernetes(name) {
  const objects = manifestFiles.flatMap((file) => parseAllDocuments(read(file)).map((document) => document.toJS()));
  const find = (kind, wanted) => objects.find((one) => one.kind === kind && one.metadata.name === wanted);
  const [{ args, env, envFrom }] = find('Deployment', name).spec.template.spec.containers;
  expect(find('Service', name).spec.ports[0].port).toBe(8080);
  const secret = { ...SECRETS, MONGODB_URI: mongoUri() };
  const own = env.map(({ name: key, value, valueFrom }) => [key, value ?? secret[valueFrom.secretKeyRef.key] ?? '']);
  return { args, env: [...Object.entries(find('ConfigMap', envFrom[0].configMapRef.name).data), ...own] };
}

// No container engine is needed: each host name becomes a port on loopback, and the rest runs as it is written.
test.for([
  ['Compose file', fromCompose],
  ['Kubernetes manifests', fromKubernetes],
])('the commands and settings of the %s make a working portal', async ([, describeService], { skip }) => {
  skip(nginx.missing, nginx.skipReason);
  const ports = {};
  for (const name of SERVICES) ports[name] = await freePort();
  const onLoopback = (text) =>
    text.replace(/\b(gateway|admin|work-orders|hmi):8080/g, (_, name) => `127.0.0.1:${ports[name]}`);
  const ORRERY_DATABASE = freshDatabase();

  for (const name of ['admin', 'work-orders', 'hmi', 'gateway']) {
    const { args, env } = describeService(name);
    const settings = { PORT: String(ports[name]), ORRERY_DATABASE };
    for (const [key, text] of env) {
      if (key === 'MONGODB_URI') settings[key] = mongoUri();
      else if (key.endsWith('_PORT')) settings[key] = String(await freePort());
      else settings[key] = key.endsWith('_HOST') ? '127.0.0.1' : onLoopback(text);
    }
    const child = await serve(args, settings);
    onTestFinished(async () => void (await child.signal('SIGKILL')));
  }
  const upstreams = /^RUN orrery nginx --port 8080 --run-dir \/tmp (.*) \$NGINX_OPTIONS/m.exec(
    read('docker/nginx.Dockerfile'),
  )[1];
  const proxy = await startNginx({}, onLoopback(upstreams).split(' '));
  onTestFinished(proxy.stop);

  const admin = await new Api(proxy.url).signIn('admin', ADMIN_PASSWORD);
  expect(await admin.get('/healthz')).toEqual({ ok: true });
  expect(await admin.get('/login')).toContain('<script');
  expect((await admin.get('/api/admin/me')).apps).toHaveLength(3);
  expect((await admin.get('/api/work-orders/orders?view=todo')).items).toEqual([]);
  expect((await admin.get('/api/hmi/stations')).items).toEqual([]);
  expect((await admin.send('GET', '/api/stock/items')).body.detail).toContain('stock');
});
