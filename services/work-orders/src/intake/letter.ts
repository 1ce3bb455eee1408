import { createHash } from 'node:crypto';
import { simpleParser, type ParsedMail } from 'mailparser';

/** A received mail, as far as orders care. */
export interface Letter {
  /** Its Message-ID, or else a hash of it. */
  id: string;
  from: { address: string; name?: string };
  subject: string;
  text: string;
  repliesTo: string[];
  attachments: { name: string; content: Buffer }[];
  automatic: boolean;
}

const AUTOMATIC_HEADERS = [
  /^auto-submitted:(?!\s*no\b)/i,
  /^x-(autoreply|autorespond|auto-reply|failed-recipients):/i,
  /^(x-)?precedence:\s*(auto_reply|bulk|junk)/i,
  /^return-path:\s*<\s*>/i,
  /^content-type:\s*multipart\/report/i,
];
const AUTOMATIC_SENDER = /^(mailer-daemon|postmaster)@/i;
const AUTOMATIC_SUBJECT =
  /^\W*(automatic reply|auto(matic)?[- ]?(reply|response)|out of (the )?office( autoreply)?|自动回复|自动答复)\s*[:：\]】]/i;

function isAutomatic({ headerLines, subject = '' }: ParsedMail, address: string): boolean {
  const marked = headerLines.some(({ line }) => AUTOMATIC_HEADERS.some((mark) => mark.test(line)));
  return marked || AUTOMATIC_SENDER.test(address) || AUTOMATIC_SUBJECT.test(subject.slice(0, 200));
}

export async function readLetter(source: Buffer): Promise<Letter> {
  const mail = await simpleParser(source, { skipImageLinks: true, skipTextToHtml: true, skipTextLinks: true });
  const { address = '', name } = mail.from?.value[0] ?? {};
  return {
    id: mail.messageId ?? createHash('sha256').update(source).digest('hex'),
    from: { address: address.toLowerCase(), ...(name && { name: name.slice(0, 100) }) },
    subject: mail.subject?.trim() ?? '',
    text: (mail.text ?? '').replaceAll('\r\n', '\n').trim(),
    repliesTo: [mail.references ?? [], mail.inReplyTo ?? []].flat().slice(-50),
    attachments: mail.attachments.map(({ filename = 'attachment', content }) => ({ name: filename, content })),
    automatic: isAutomatic(mail, address),
  };
}

/** How Outlook and its like begin the earlier mail, which they do not mark line by line. */
const EARLIER_MAIL =
  /^(-{2,40} ?(Original Message|原始邮件|回复的原邮件) ?-{2,40}|(_{8,80}\n+)?(From|发件人) ?[:：].{1,300}\n(Sent|Date|发送时间|日期) ?[:：])/im;
const ATTRIBUTION = /(^|\n)(On .{1,300}(\n.{0,200})?wrote:|.{1,300}写道[:：])$/;

/** A reply without the earlier mail below it. Quotes that are answered in between stay. */
export function withoutQuote(text: string): string {
  const lines = text.slice(0, EARLIER_MAIL.exec(text)?.index).split('\n');
  const own = lines.slice(0, lines.findLastIndex((line) => !/^(>|\s*$)/.test(line)) + 1);
  return own.join('\n').trimEnd().replace(ATTRIBUTION, '').trim();
}
