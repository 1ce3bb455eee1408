import { startBackend, type Api, type Backend } from '@orrery/test-kit';
import { mongo } from 'mongoose';
import { afterAll, beforeAll } from 'vitest';

export const P = 'ADMIN:system:principal';
export const R = 'ADMIN:system:role';
export const RESOURCE = 'ADMIN:system:resource';

/** A real ADMIN process for this test file, with a handle on its database. */
export function useAdmin(settings: () => Promise<Record<string, string>> = async () => ({})) {
  const context = {} as Backend & { db: mongo.Db };
  let client: mongo.MongoClient;
  beforeAll(async () => {
    Object.assign(context, await startBackend(await settings()));
    const { MONGODB_URI, ORRERY_DATABASE } = context.adminService.env;
    client = await mongo.MongoClient.connect(MONGODB_URI!);
    context.db = client.db(`${ORRERY_DATABASE}_admin`);
  });
  afterAll(async () => {
    await client?.close();
    await context.stop?.();
  });
  return context;
}

export async function statusOf(api: Api, method, path: string, body?: unknown) {
  return (await api.send(method, `/api/admin${path}`, body)).status;
}

export async function permissionsOf(api: Api): Promise<string[]> {
  return (await api.get('/api/admin/me')).permissions;
}

export function upload(api: Api, path: string, content: string | Uint8Array, method = 'POST') {
  return api.send(method, `/api/admin${path}`, Buffer.from(content), { 'content-type': 'application/octet-stream' });
}

export function signIn(api: Api, body: object, headers?: Record<string, string>) {
  return api.as().send('POST', '/api/admin/sessions', { bearer: true, ...body }, headers);
}

export const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
