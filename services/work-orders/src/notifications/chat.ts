import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { postJson } from '../hooks/outbound.ts';
import type { Channel } from './model.ts';

/** WeCom takes 2,048 bytes of text, the least of the four. */
const MOST_BYTES = 2000;

const hmac = (key: string, text: string) => createHmac('sha256', key).update(text).digest('base64');

/** Feishu and WeCom read tags in plain text, as `<at user_id="all">`, and have no escape for them. */
const withoutTags = (text: string) => text.replaceAll('<', '＜').replaceAll('>', '＞');

function fitted(text: string): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MOST_BYTES));
  return text.slice(0, read);
}

function requestFor({ kind, url = '', secret }: Channel, text: string): { url: string; body: object } {
  switch (kind) {
    case 'slack': {
      const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
      return { url, body: { text: escaped } };
    }
    case 'dingtalk': {
      const [address, timestamp] = [new URL(url), String(Date.now())];
      if (secret) {
        address.searchParams.set('timestamp', timestamp);
        address.searchParams.set('sign', hmac(secret, `${timestamp}\n${secret}`));
      }
      return { url: address.href, body: { msgtype: 'text', text: { content: text } } };
    }
    case 'feishu': {
      // Unlike DingTalk, it counts seconds, and signs nothing with the joined text as the key.
      const timestamp = String(Math.floor(Date.now() / 1000));
      const signed = secret ? { timestamp, sign: hmac(`${timestamp}\n${secret}`, '') } : {};
      return { url, body: { ...signed, msg_type: 'text', content: { text: withoutTags(text) } } };
    }
    case 'wecom':
      return { url, body: { msgtype: 'text', text: { content: fitted(withoutTags(text)) } } };
  }
}

const verdict = z.object({ errcode: z.number().optional(), code: z.number().optional() });

/** All but Slack refuse with status 200 and a code other than 0. */
function isAccepted(answer: string): boolean {
  try {
    const { errcode, code } = verdict.parse(JSON.parse(answer));
    return (errcode ?? code) === 0;
  } catch {
    return false;
  }
}

export async function sendChat(channel: Channel, text: string, allowed: string[], signal?: AbortSignal) {
  const { url, body } = requestFor(channel, text);
  const answer = await postJson({ url, body: JSON.stringify(body), allowed, timeoutSeconds: 15, signal });
  if (!answer.ok || (channel.kind !== 'slack' && !isAccepted(answer.text)))
    throw new Error(`It answered ${answer.status}: ${answer.text.slice(0, 300)}`);
}
