import type { Api } from '@orrery/service-kit';
import type { Engine } from '../engine.ts';
import { channelRoutes } from './channels.ts';
import { notificationHandler } from './handler.ts';
import { inboxRoutes } from './inbox.ts';
import { liveRoute } from './live.ts';
import { Mailer } from './mail.ts';
import { Outbox } from './outbox.ts';
import { Signals } from './signals.ts';

export function setUpNotifications(api: Api, engine: Engine) {
  const signals = new Signals(engine);
  const outbox = new Outbox(engine.context);
  const mailer = new Mailer(engine.context, outbox);
  inboxRoutes(api, signals);
  liveRoute(api, engine, signals);
  channelRoutes(api, engine);
  engine.context.onStart(() => {
    signals.start();
    outbox.start();
  });
  return { mailer, handler: notificationHandler(engine, { signals, outbox, mailer }) };
}
