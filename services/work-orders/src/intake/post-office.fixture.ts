import { once } from 'node:events';
import { createRequire } from 'node:module';
import type { AddressInfo, Server } from 'node:net';
import { simpleParser, type ParsedMail } from 'mailparser';
import { createTransport, type SendMailOptions } from 'nodemailer';
import { SMTPServer } from 'smtp-server';

interface ImapServer {
  server: Server;
  appendMessage(mailbox: string, flags: string[], date: undefined, raw: string): void;
  getMailbox(name: string): { messages: { flags: string[] }[] };
}

const imapServer = createRequire(import.meta.url)('hoodiecrow-imap') as (options: object) => ImapServer;

async function portOf(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return (server.address() as AddressInfo).port;
}

/** An SMTP and an IMAP server on loopback. `busy` holds the recipients whose next mail is put off. */
export async function startPostOffice() {
  const sent: ParsedMail[] = [];
  const busy = new Set<string>();
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _session, done) =>
      done(busy.delete(address) ? Object.assign(new Error('Try later'), { responseCode: 451 }) : undefined),
    onData: (stream, _session, done) =>
      void simpleParser(stream).then((mail) => {
        sent.push(mail);
        done();
      }),
  }).on('error', () => undefined);
  const imap = imapServer({ storage: { INBOX: {} } });
  // The service is killed with its connections open.
  imap.server.on('connection', (socket) => socket.on('error', () => undefined));

  /** Puts a mail in the mailbox, and returns a way to read its flags. */
  async function deliver(mail: SendMailOptions) {
    const { message } = await createTransport({ streamTransport: true, buffer: true, newline: 'windows' }).sendMail(
      mail,
    );
    imap.appendMessage('INBOX', [], undefined, (message as Buffer).toString('latin1'));
    const stored = imap.getMailbox('INBOX').messages.at(-1);
    return () => stored?.flags ?? [];
  }

  const settings = {
    ORRERY_SMTP_URL: `smtp://127.0.0.1:${await portOf(smtp.server)}`,
    ORRERY_IMAP_URL: `imap://testuser:testpass@127.0.0.1:${await portOf(imap.server)}`,
    ORRERY_MAIL_FROM: 'Desk <desk@portal.test>',
    ORRERY_IMAP_SECONDS: '0.2',
  };
  return { settings, sent, busy, deliver };
}
