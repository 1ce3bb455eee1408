import type { IncomingHttpHeaders } from 'node:http';

const COOKIE = 'orrery_session';

/** The parts of a request that carry a credential. `host` is what the browser typed, port included. */
export interface CredentialSource {
  headers: IncomingHttpHeaders;
  host: string;
}

/** Browsers share cookies between the ports of a host, so each port's portal has a cookie of its own. */
export function sessionCookieName(host: string): string {
  const port = /:(\d+)$/.exec(host)?.[1];
  return port ? `${COOKIE}_${port}` : COOKIE;
}

export function credentialOf({ headers, host }: CredentialSource): { token: string; cookie: boolean } | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (bearer) return { token: bearer, cookie: false };
  const cookies = [...(headers.cookie ?? '').matchAll(/(?:^|;\s*)(orrery_session(?:_\d+)?)=([\w-]+)/g)];
  const token = (cookies.find(([, name]) => name === sessionCookieName(host)) ?? cookies[0])?.[2];
  return token ? { token, cookie: true } : undefined;
}

/** SameSite lets sibling subdomains and other ports through, so the origin is compared too. Programs send neither header. */
export function isFromAnotherOrigin({ headers, host }: CredentialSource, publicUrl?: string): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return true;
  const { origin } = headers;
  if (origin === undefined) return false;
  if (!URL.canParse(origin)) return true;
  return new URL(origin).host !== host && (!publicUrl || new URL(publicUrl).origin !== origin);
}
