import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { filesAt, type Me } from '@orrery/access';
import { credentialOf, type ServiceCall } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';

/** Waiting longer would cost more than the round trip that it saves. */
const PATIENCE_MS = 200;

const escaped = (text: string) => text.replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function hintFor(file: string): string {
  const relation = file.endsWith('.css') ? 'rel="preload" as="style"' : 'rel="modulepreload"';
  return `<link ${relation} href="${escaped(file)}">`;
}

/**
 * The shell's HTML for someone who is signed in, naming the files that their page will need. The browser then fetches
 * those beside the shell, and not after it. It gives nothing on any failure, since the plain HTML works too.
 */
export function headStart(folder: string, admin: ServiceCall) {
  const read = (file: string) => readFile(path.join(folder, file), 'utf8');

  async function pageFor(token: string, pathname: string): Promise<string> {
    const [me, html, listed] = await Promise.all([
      admin<Me>('GET', '/api/admin/me', { headers: { authorization: `Bearer ${token}` }, timeoutMs: PATIENCE_MS }),
      read('index.html'),
      read('later-files.json'),
    ]);
    const { frame, qiankun } = JSON.parse(listed) as Record<'frame' | 'qiankun', string[]>;
    const own = filesAt(me, pathname);
    const files = new Set([...frame, ...(own.length > 0 ? qiankun : []), ...own]);
    return html.replace('</head>', (end) => [...files].map(hintFor).join('') + end);
  }

  return async (request: FastifyRequest, pathname: string): Promise<string | undefined> => {
    const credential = credentialOf(request);
    if (request.method !== 'GET' || !credential?.cookie) return undefined;
    return pageFor(credential.token, pathname).catch(() => undefined);
  };
}
