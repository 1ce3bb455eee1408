import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

/** Holds answers back while it hangs. */
function gate() {
  let waiting: (() => void)[] | undefined;
  const state = {
    held: () => waiting?.length ?? 0,
    hang: () => void (waiting = []),
    release() {
      const answers = waiting ?? [];
      waiting = undefined;
      answers.forEach(state.pass);
    },
    pass(answer: () => void) {
      if (waiting) waiting.push(answer);
      else answer();
    },
  };
  return state;
}

/** Takes webhooks on loopback, and keeps each call. */
export async function startHookReceiver() {
  const calls: { id: string; hook: string; order: string }[] = [];
  const answers = gate();
  const server = createServer(async (request, response) => {
    // A sender that is killed leaves half a body.
    const body = await text(request).catch(() => undefined);
    if (!body) return;
    const { hook, order } = JSON.parse(body);
    calls.push({ id: String(request.headers['webhook-id']), hook, order: order.id });
    answers.pass(() => response.end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, calls, answers, end: () => server.close().closeAllConnections() };
}

/** An SMTP server on loopback. It hangs before it takes a mail, so a mail that it keeps has been accepted. */
export async function startMailReceiver() {
  const mails: { id?: string; order?: string }[] = [];
  const answers = gate();
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onMailFrom: (_address, _session, done) => answers.pass(done),
    async onData(stream, _session, done) {
      const mail = await text(stream).catch(() => undefined);
      if (!mail) return;
      mails.push({ id: /^Message-ID:\s+<(.+)>/im.exec(mail)?.[1], order: /^References:\s+<(\w+)@/im.exec(mail)?.[1] });
      done();
    },
  }).on('error', () => undefined);
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  return { url: `smtp://127.0.0.1:${smtp.server.address().port}`, mails, answers, end: () => smtp.close() };
}
