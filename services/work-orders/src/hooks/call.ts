import { createHmac } from 'node:crypto';
import type { WorkContext } from '../settings.ts';
import type { Attempt, Call, Hook } from './model.ts';
import { causeOf, postJson } from './outbound.ts';
import type { Payload } from './payload.ts';
import { runScript } from './script.ts';

type Settings = WorkContext['settings'];

/** Characters of an attempt's output that are kept: its start and its end. */
const OUTPUT_KEPT = 32_000;

export const SCRIPTS_OFF = 'Scripts are off. An operator turns them on with ORRERY_ALLOW_SCRIPTS.';

export const scriptsAreOn = (settings: Settings) => settings.ORRERY_ALLOW_SCRIPTS ?? settings.ORRERY_DEMO;

async function callWebhook(hook: Hook, payload: Payload, settings: Settings, signal?: AbortSignal): Promise<Call> {
  const { url = '', secret = '', timeoutSeconds } = hook;
  const body = JSON.stringify(payload);
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.replace('whsec_', ''), 'base64');
  const signature = createHmac('sha256', key).update(`${payload.id}.${timestamp}.${body}`).digest('base64');
  const headers = { 'webhook-id': payload.id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
  const allowed = settings.ORRERY_WEBHOOK_ALLOW;
  const { status, ok, text } = await postJson({ url, body, headers, allowed, timeoutSeconds, signal });
  return { code: status, output: text, answer: text, error: ok ? undefined : `It answered ${status}.` };
}

async function call(hook: Hook | null, payload: Payload, settings: Settings, signal?: AbortSignal): Promise<Call> {
  if (!hook) throw new Error(`There is no hook "${payload.hook}".`);
  if (hook.kind === 'webhook') return callWebhook(hook, payload, settings, signal);
  if (!scriptsAreOn(settings)) throw new Error(SCRIPTS_OFF);
  return runScript(hook, payload, signal);
}

/** Calls a hook once. Whatever goes wrong becomes part of the attempt. */
export async function attemptHook(...given: Parameters<typeof call>): Promise<{ attempt: Attempt; answer?: string }> {
  const [at, started] = [new Date().toISOString(), performance.now()];
  const { code, error, output, answer } = await call(...given).catch((failure: unknown): Call => ({
    error: causeOf(failure),
    output: '',
  }));
  const truncated = output.length > OUTPUT_KEPT;
  const attempt = {
    ...{ at, ms: Math.round(performance.now() - started), ok: error === undefined, truncated },
    ...(code !== undefined && { code }),
    ...(error !== undefined && { error }),
    output: truncated ? `${output.slice(0, OUTPUT_KEPT / 2)}\n…\n${output.slice(-OUTPUT_KEPT / 2)}` : output,
  };
  return { attempt, answer };
}
