import { titleIn, type Title } from '@orrery/access';
import { signatureOf, statusToken } from '../intake/status-token.ts';
import { rememberThread } from '../intake/threads.ts';
import { numberOf, type StoredOrder } from '../orders/model.ts';
import type { WorkContext } from '../settings.ts';
import type { Outbox } from './outbox.ts';
import { RECEIVED, REPLY_HINT } from './wording.ts';

export interface Reader {
  username: string;
  email?: string;
  language?: string;
}

interface Letter {
  /** The same for each run of its cause. */
  id: string;
  order: StoredOrder;
  headline: Title;
  comment?: string;
}

export function pageLink({ settings }: WorkContext, path: string): string | undefined {
  return settings.ORRERY_PUBLIC_URL && `${settings.ORRERY_PUBLIC_URL.replace(/\/$/, '')}/work-orders/${path}`;
}

/** Writes the mails about orders. */
export class Mailer {
  constructor(
    private readonly context: WorkContext,
    private readonly outbox: Outbox,
  ) {}

  async toPerson(reader: Reader, letter: Letter): Promise<void> {
    await this.#write(reader, letter, letter.order.title, `order/${letter.order.id}`);
  }

  /** A guest's address is not verified, so the mail leaves out their title: a stranger could send any words with it. */
  async toGuest(letter: Letter): Promise<void> {
    const { guest, creator: username, parent, id } = letter.order;
    if (guest && !parent) await this.#write({ ...guest, username }, letter, '', `status/${await statusToken(id)}`);
  }

  acknowledge(order: StoredOrder): Promise<void> {
    return this.toGuest({ id: `${order.id}_received`, order, headline: RECEIVED });
  }

  async #write({ username, email, language = 'en' }: Reader, letter: Letter, title: string, page: string) {
    const { ORRERY_SMTP_URL, ORRERY_IMAP_URL, ORRERY_MAIL_FROM = '' } = this.context.settings;
    if (!ORRERY_SMTP_URL || !email) return;
    const { order, comment } = letter;
    const id = `${letter.id}:mail:${username}`;
    const domain = /@([\w.-]+)/.exec(ORRERY_MAIL_FROM)?.[1];
    const messageId = `<${await signatureOf(id)}@${domain}>`;
    await rememberThread(messageId, email, { order: order.id, username });

    const headline = titleIn(letter.headline, language);
    const paragraphs = [
      headline,
      `${numberOf(order)} ${title}`.trim(),
      comment,
      pageLink(this.context, page),
      ORRERY_IMAP_URL && titleIn(REPLY_HINT, language),
    ];
    const mail = {
      to: email,
      subject: `[${numberOf(order)}] ${[title, headline].filter(Boolean).join(' · ')}`,
      text: paragraphs.filter(Boolean).join('\n\n'),
      messageId,
      references: [`<${order.id}@${domain}>`],
    };
    await this.outbox.add(id, { via: 'mail', mail });
  }
}
