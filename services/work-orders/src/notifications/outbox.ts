import { repeat, type Repeating } from '@orrery/service-kit';
import { createTransport } from 'nodemailer';
import { causeOf } from '../hooks/outbound.ts';
import type { WorkContext } from '../settings.ts';
import { sendChat } from './chat.ts';
import { channels, deliveries, type Delivery, type Message } from './model.ts';

/** The pauses double from 2 s up to an hour, so the last attempt comes after about 14 hours. */
const MOST_ATTEMPTS = 25;
const LONGEST_PAUSE_MS = 3_600_000;
/** Renewed during an attempt, so this is how long a message waits after its sender has died. */
const LEASE_MS = 10_000;
const AT_ONCE = 4;
const MAIL_PATIENCE = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 20_000 };

/** Asks other programs not to answer, as RFC 3834 and Exchange each want it said. */
const AUTOMATIC = { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' };

const inMs = (ms: number) => new Date(Date.now() + ms);

/** The mail server has said that this recipient will never do. */
function isFinal(error: unknown): boolean {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  return command === 'RCPT TO' && responseCode >= 500;
}

/** Mail and chat messages, stored until they are sent. */
export class Outbox {
  readonly #lanes = new Map<Message['via'], Repeating>();
  readonly #stopping = new AbortController();

  constructor(private readonly context: WorkContext) {}

  /** Adding one id twice sends one message. */
  async add(id: string, message: Message): Promise<void> {
    const waiting = { ...message, at: new Date(), runAt: new Date(), status: 'waiting', attempts: 0 } as const;
    await deliveries().updateOne({ _id: id }, { $setOnInsert: waiting }, { upsert: true });
    this.#lanes.get(message.via)?.wake();
  }

  start(): void {
    const { log, settings, onStop } = this.context;
    for (const via of settings.ORRERY_SMTP_URL ? (['mail', 'chat'] as const) : (['chat'] as const))
      this.#lanes.set(
        via,
        repeat(`Sending ${via} messages`, 1000, log, () => this.#drain(via)),
      );
    onStop(() => {
      this.#stopping.abort();
      return Promise.all([...this.#lanes.values()].map((lane) => lane.stop()));
    });
  }

  async #drain(via: Message['via']): Promise<void> {
    const lease = () =>
      deliveries().findOneAndUpdate(
        { via, runAt: { $lte: new Date() } },
        { $set: { runAt: inMs(LEASE_MS) } },
        { sort: { runAt: 1 } },
      );
    while (!this.#stopping.signal.aborted) {
      const batch = [];
      for (let next; batch.length < AT_ONCE && (next = await lease());) batch.push(next);
      if (batch.length === 0) return;
      await Promise.all(batch.map((delivery) => this.#attempt(delivery)));
    }
  }

  async #attempt(delivery: Delivery): Promise<void> {
    const attempts = delivery.attempts + 1;
    const { _id } = delivery;
    try {
      await this.#whileLeased(delivery, this.#send(delivery));
    } catch (failure) {
      const state = { attempts, error: causeOf(failure) };
      const runAt = inMs(Math.min(1000 * 2 ** attempts, LONGEST_PAUSE_MS));
      const givesUp = attempts >= MOST_ATTEMPTS || isFinal(failure);
      this.context.log.warn({ delivery: _id, ...state, givesUp }, `a ${delivery.via} message could not be sent`);
      await deliveries().updateOne(
        { _id },
        givesUp ? { $set: { ...state, status: 'failed' }, $unset: { runAt: true } } : { $set: { ...state, runAt } },
      );
      return;
    }
    await deliveries().updateOne({ _id }, { $set: { attempts, status: 'sent' }, $unset: { runAt: true, error: true } });
  }

  /** A renewal that comes late must not bring back a message that has been sent, or hasten its next attempt. */
  async #whileLeased({ _id, attempts }: Delivery, sending: Promise<void>): Promise<void> {
    const renew = () => deliveries().updateOne({ _id, attempts }, { $set: { runAt: inMs(LEASE_MS) } });
    const renewal = setInterval(() => void renew().catch(() => undefined), LEASE_MS / 4);
    await sending.finally(() => clearInterval(renewal));
  }

  async #send(message: Message): Promise<void> {
    const { ORRERY_SMTP_URL: url, ORRERY_MAIL_FROM: from, ORRERY_WEBHOOK_ALLOW: allowed } = this.context.settings;
    if (message.via === 'mail') {
      // As an object, the address is one recipient whatever it holds.
      const to = { name: '', address: message.mail.to };
      await createTransport({ url, ...MAIL_PATIENCE }).sendMail({ ...message.mail, to, from, headers: AUTOMATIC });
      return;
    }
    const channel = await channels().findOne({ _id: message.channel });
    if (channel) await sendChat(channel, message.text, allowed, this.#stopping.signal);
  }
}
