import { Problem, repeat } from '@orrery/service-kit';
import type { ImapFlow } from 'imapflow';
import type { Engine } from '../engine.ts';
import type { Mailer } from '../notifications/mail.ts';
import { readLetter } from './letter.ts';
import { receive, refused } from './receive.ts';

const LARGEST_MB = 50;
const BY_UID = { uid: true };

async function clientFor(url: URL): Promise<ImapFlow> {
  const { ImapFlow } = await import('imapflow');
  const secure = url.protocol === 'imaps:';
  const client = new ImapFlow({
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || (secure ? 993 : 143),
    secure,
    auth: { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) },
    logger: false,
    disableAutoIdle: true,
    ...{ connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 },
  });
  // The command under way fails with the same error.
  client.on('error', () => undefined);
  return client;
}

/** Reads the unread mail again and again. A mail is marked as read only once it is dealt with; a refused one is flagged too. */
export function watchMailbox(engine: Engine, mailer: Mailer): void {
  const { settings, log, onStop } = engine.context;
  if (!settings.ORRERY_IMAP_URL) return;
  const url = new URL(settings.ORRERY_IMAP_URL);
  let stopping = false;

  async function take(client: ImapFlow, uid: string): Promise<void> {
    const head = await client.fetchOne(uid, { size: true }, BY_UID);
    if (head && (head.size ?? 0) > LARGEST_MB * 1024 * 1024) throw refused(`It is larger than ${LARGEST_MB} MB.`);
    const message = await client.fetchOne(uid, { source: true }, BY_UID);
    if (!message || !message.source) throw new Error('The mailbox did not give the mail.');
    const letter = await readLetter(message.source).catch((error: unknown) => {
      throw refused(`It cannot be read: ${String(error)}`);
    });
    await receive(engine, mailer, letter);
  }

  async function dealWith(client: ImapFlow, uid: string): Promise<void> {
    try {
      await take(client, uid);
      await client.messageFlagsAdd(uid, ['\\Seen'], BY_UID);
    } catch (error) {
      if (!(error instanceof Problem) || error.status >= 500)
        return log.warn({ err: error, uid }, 'a mail could not be taken in, and will be read again');
      log.warn({ uid, reason: error.message }, 'a mail was refused, and is flagged in the mailbox');
      await client.messageFlagsAdd(uid, ['\\Seen', '\\Flagged'], BY_UID);
    }
  }

  const job = repeat('Reading the mailbox', settings.ORRERY_IMAP_SECONDS * 1000, log, async () => {
    const client = await clientFor(url);
    try {
      await client.connect();
      await client.mailboxOpen(decodeURIComponent(url.pathname.slice(1)) || 'INBOX');
      for (const uid of (await client.search({ seen: false }, BY_UID)) || [])
        if (!stopping) await dealWith(client, String(uid));
      await client.logout();
    } finally {
      client.close();
    }
  });
  onStop(() => {
    stopping = true;
    return job.stop();
  });
}
