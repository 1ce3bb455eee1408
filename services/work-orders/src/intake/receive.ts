import { createMatcher } from '@orrery/access';
import { Problem } from '@orrery/service-kit';
import { isParticipant, LIMITS, valueFields, type FileRef, type Process, type Values } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { saveFile } from '../files/store.ts';
import { codes } from '../generated/codes.ts';
import type { Mailer } from '../notifications/mail.ts';
import { sendCommand } from '../orders/change.ts';
import { createOrder } from '../orders/create.ts';
import { repeatable } from '../orders/idempotency.ts';
import { loadOrder } from '../orders/store.ts';
import { startFormOf } from '../processes/catalogue.ts';
import { spend } from './allowance.ts';
import { guestOf } from './guest-form.ts';
import { withoutQuote, type Letter } from './letter.ts';
import { findThread, rememberThread, type Thread } from './threads.ts';

/** Ends a loop with a program that does not mark its mail as automatic. */
const MOST_IN_AN_HOUR = 60;

export const refused = (reason: string) => new Problem(400, 'refused', reason);

/** Two instances may read one mail, and one may read it again after a crash. */
const once = ({ id, from }: Letter) => repeatable(`mail:${from.address}`, id, null);

/** Stores the attachments, and the whole text as one more if only `kept` of it fits. */
async function saveAttachments(engine: Engine, letter: Letter, text: string, kept: string): Promise<FileRef[]> {
  const whole = kept.length < text.length ? [{ name: 'message.txt', content: Buffer.from(letter.text) }] : [];
  const all = [...whole, ...letter.attachments];
  if (all.length > LIMITS.files) throw refused(`It has more than ${LIMITS.files} attachments.`);
  const limitMb = engine.context.settings.ORRERY_FILE_LIMIT_MB;
  const files = [];
  for (const { name, content } of all) files.push(await saveFile('service:mail', name, [content], limitMb));
  return files;
}

async function mayComment({ context }: Engine, username: string): Promise<boolean> {
  const path = `/api/admin/identities/${encodeURIComponent(username)}/permissions`;
  const { permissions } = await context.admin<{ permissions: string[] }>('GET', path);
  return createMatcher(permissions)(codes.orderComment);
}

async function comment(engine: Engine, letter: Letter, { order: id, username }: Thread): Promise<void> {
  const [order, directory] = await Promise.all([loadOrder(id), engine.context.directory({ fresh: true })]);
  if (!order.guest || username !== order.creator) {
    const person = directory.people.get(username);
    const process = await engine.versions.get(order.process);
    const actor = person?.active && (await engine.actorOf(person))(process.key);
    if (!actor || !isParticipant({ process, order, directory, actor }))
      throw refused(`${username} no longer has a part in the order.`);
    if (!(await mayComment(engine, username))) throw refused(`${username} lacks the permission ${codes.orderComment}.`);
  }
  const text = withoutQuote(letter.text);
  const kept = text.slice(0, LIMITS.comment);
  const files = await saveAttachments(engine, letter, text, kept);
  const said = { comment: kept || undefined, files: files.length > 0 ? files : undefined };
  await sendCommand(
    engine,
    id,
    { type: 'act', action: 'comment', actor: { username }, ...said },
    { known: files },
    once(letter),
  );
}

/** The text goes in the form's first long text field, and the sender in its first e-mail field. */
function valuesFor(process: Process, { text, from }: Letter): { data: Values; kept: string } {
  const { form, rights } = startFormOf(process, 0);
  const fields = valueFields(form.fields).filter(({ key, showWhen }) => rights[key] === 'write' && !showWhen);
  const body = fields.find(({ type }) => type === 'textarea');
  const sender = fields.find(({ format }) => format === 'email');
  const kept = body ? text.slice(0, body.max ?? LIMITS.longText) : '';
  return { kept, data: { ...(body && { [body.key]: kept }), ...(sender && { [sender.key]: from.address }) } };
}

/** A sender's address proves nothing, so a new order is always a guest's, also if a colleague has that address. */
async function startOrder(engine: Engine, mailer: Mailer, letter: Letter): Promise<Thread> {
  const key = engine.context.settings.ORRERY_IMAP_PROCESS;
  if (!key) throw refused('It answers no mail of an order, and ORRERY_IMAP_PROCESS is not set.');
  const latest = await engine.versions.latest(key);
  // A mail waits for its process, rather than be refused.
  if (!latest || latest.head.retired) throw new Error(`ORRERY_IMAP_PROCESS: "${key}" is not published, or is retired.`);

  const { process, head } = latest;
  const { subject, from, text } = letter;
  const { data, kept } = valuesFor(process, letter);
  const knownFiles = await saveAttachments(engine, letter, text, kept);
  const language = /\p{Script=Han}/u.test(subject + text.slice(0, 200)) ? 'zh-CN' : 'en';
  const wanted = {
    ...{ title: (subject || from.address).slice(0, LIMITS.title), data, knownFiles, repeat: once(letter) },
    files: knownFiles.map(({ id }) => id),
    actor: { username: guestOf(key) },
    guest: { ...(from.name && { name: from.name }), email: from.address, language },
  };
  const order = await createOrder(engine, wanted, () => Promise.resolve({ process, version: head.version }));
  if (process.notify?.email !== false) await mailer.acknowledge(order);
  return { order: order.id, username: order.creator };
}

/** Makes a comment or an order of a mail. A `Problem` below 500 means that it never will be either. */
export async function receive(engine: Engine, mailer: Mailer, letter: Letter): Promise<void> {
  const { address } = letter.from;
  if (letter.automatic) return;
  if (!address) throw refused('It has no sender.');
  const giveBack = await spend(`mail:${address}`, MOST_IN_AN_HOUR);
  try {
    const thread = await findThread(letter.repliesTo, address);
    if (thread) await comment(engine, letter, thread);
    else await rememberThread(letter.id, address, await startOrder(engine, mailer, letter));
  } catch (error) {
    await giveBack();
    throw error;
  }
}
