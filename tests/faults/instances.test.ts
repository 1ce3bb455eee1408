import { SERVICES } from '@orrery/routes';
import { until } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { approve, durations, longestPause, refused, startClients, submit, succeeded } from './rig/clients.ts';
import { startStandalone } from './rig/mongo.ts';
import { median, note, noteRatio, sized } from './rig/round.ts';
import { useSite } from './rig/site.ts';

const site = useSite(startStandalone, { instances: 2 });

/**
 * nginx repeats a read at the other instance, so not one of these may fail. Each of its workers takes the instances in a
 * turn of its own, so there is no saying which read meets the dead one.
 */
async function readUntilMet({ port }): Promise<void> {
  const met = () => site.proxy.log('error').includes(`127.0.0.1:${port}/`);
  let rounds = 0;
  do {
    for (const path of ['/api/admin/me', '/api/hmi/healthz', '/api/work-orders/healthz', '/work-orders/todo'])
      await Promise.all([site.admin.get(path), site.admin.get(path)]);
  } while (!met() && ++rounds < 100);
  expect(met(), `nginx met the dead instance on port ${port}`).toBe(true);
}

test('two instances of each service behind nginx are killed in turn, and the other carries on', async () => {
  const { services } = site;
  const clients = startClients(site);
  const pauses = [];
  for (let round = 0; round < sized(1, 2); round += 1) {
    for (const name of SERVICES) {
      for (const instance of services[name]) {
        const from = clients.log.length;
        const usual = median(durations(succeeded(await clients.finish(sized(2, 6)))));
        await instance.kill();
        await readUntilMet(instance);
        await clients.finish(sized(5, 8));
        pauses.push([longestPause(clients.log.slice(from)), usual]);
        await instance.restart();
      }
    }
  }
  await clients.stop();

  await site.expectAllKept();
  note(`Requests refused and sent again: ${refused(clients.log).length} of ${clients.log.length}`);
  noteRatio('Longest pause in writes around a kill, beside the time of one write', 'ms', pauses);
});

test('a webhook and a mail that are under way when their sender is killed are sent again', async () => {
  const { hooks, mail, services } = site;
  for (const { answers } of [hooks, mail]) answers.hang();
  const order = await submit(site);
  await approve(site, order);
  await approve(site, order);

  for (const { answers } of [hooks, mail]) {
    // The order ends, and so causes its mail, only once the hook of its child has been answered.
    await until('the call', () => answers.held() > 0);
    await Promise.all(services['work-orders'].map((instance) => instance.kill()));
    answers.release();
    await Promise.all(services['work-orders'].map((instance) => instance.restart()));
  }
  await site.expectAllKept();
  expect(hooks.calls.filter((call) => call.order === order.id).length).toBeGreaterThan(1);
});
