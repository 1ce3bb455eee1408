import { lookup } from 'node:dns/promises';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';

export const webAddress = z.url({ protocol: /^https?$/, error: 'Give an http or https address.' }).max(2000);

/** How much of an answer is read. */
const ANSWER_BYTES = 1024 * 1024;

export interface Post {
  url: string;
  body: string;
  headers?: Record<string, string>;
  /** The operator's host names, addresses and ranges that may be private. */
  allowed: readonly string[];
  timeoutSeconds: number;
  signal?: AbortSignal;
}

export function mayReach(host: string, address: string, allowed: readonly string[]): boolean {
  const ip = ipaddr.process(address);
  if (ip.range() === 'unicast') return true;
  return allowed.some((entry) => {
    if (ipaddr.isValid(entry)) return ipaddr.process(entry).toString() === ip.toString();
    if (!ipaddr.isValidCIDR(entry)) return entry.toLowerCase() === host;
    const [network, bits] = ipaddr.parseCIDR(entry);
    return network.kind() === ip.kind() && ip.match(network, bits);
  });
}

/** The connection uses the addresses that were checked, so a name cannot change its answer in between. */
async function checkedLookup(url: URL, allowed: readonly string[]): Promise<LookupFunction> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const addresses = (await lookup(host, { all: true })).filter(({ address }) => mayReach(host, address, allowed));
  const [first] = addresses;
  if (!first) throw new Error(`${host} is a private address, and ORRERY_WEBHOOK_ALLOW does not list it.`);
  return (_name, { all }, done) => (all ? done(null, addresses) : done(null, first.address, first.family));
}

async function readAnswer(response: http.IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > ANSWER_BYTES) break;
  }
  return Buffer.concat(chunks).toString();
}

/** Posts JSON to an address that a user gave. It follows no redirect. */
export async function postJson({ url, body, headers, allowed, timeoutSeconds, signal }: Post) {
  const target = new URL(url);
  const timeout = AbortSignal.timeout(timeoutSeconds * 1000);
  const options = {
    method: 'POST',
    headers: { 'content-type': 'application/json; charset=utf-8', 'user-agent': 'Orrery', ...headers },
    agent: false,
    lookup: await checkedLookup(target, allowed),
    signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
  };
  try {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      (target.protocol === 'https:' ? https : http).request(target, options, resolve).on('error', reject).end(body);
    });
    const status = response.statusCode ?? 0;
    return { status, ok: status >= 200 && status < 300, text: await readAnswer(response) };
  } catch (error) {
    throw timeout.aborted ? new Error(`No answer within ${timeoutSeconds} s.`) : error;
  }
}

/** A failed connection to a name with several addresses has no message of its own. */
export function causeOf(error: unknown): string {
  if (error instanceof AggregateError) return causeOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
