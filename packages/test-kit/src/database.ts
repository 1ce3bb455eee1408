import { randomBytes } from 'node:crypto';

/** The one real MongoDB that all service and system tests share. */
export function mongoUri(): string {
  const uri = process.env.ORRERY_TEST_MONGODB_URI;
  if (!uri) throw new Error('No MongoDB is running: this test belongs in the "service" or "system" Vitest project.');
  return uri;
}

/** A value for ORRERY_DATABASE that no other test uses. */
export function freshDatabase(): string {
  return `test${randomBytes(6).toString('hex')}`;
}
