import { expect, test } from 'vitest';
import { policySettings, securityHeaders, targetOf } from './index.ts';

test.each([
  ['/', 'page'],
  ['/login', 'page'],
  ['/admin/system/principal/ada.lovelace', 'page'],
  ['/assets/register', 'page'],
  ['/apiary/hives', 'page'],
  ['/metrics/daily', 'page'],
  ['/assets/index-1a2b.js', 'shell-file'],
  ['/admin/system/chunk.js', 'shell-file'],
  ['/favicon.ico', 'shell-file'],
  ['/api/admin/me', 'service'],
  ['/api/hmi', 'service'],
  ['/api/admin-tools/jobs', 'team-service'],
  ['/api/docs/pages', 'team-service'],
  ['/api/', 'gateway'],
  ['/healthz', 'gateway'],
  ['/apps/stock/1.0.0/entry.js', 'release'],
  ['/metrics', 'private'],
  ['/.env', 'private'],
])('%s is a %s', (path, kind) => {
  expect(targetOf(path).kind).toBe(kind);
});

const policyWith = (settings) => securityHeaders(policySettings.parse(settings))['content-security-policy'];

test('scripts come from the portal alone until the operator lists qiankun origins', () => {
  expect(policyWith({})).toContain("script-src 'self';");
  expect(policyWith({ ORRERY_FRAME_ORIGINS: 'https://wiki.example' })).toMatch(
    /script-src 'self';.*frame-src 'self' https:\/\/wiki\.example;/,
  );
  expect(policyWith({ ORRERY_QIANKUN_ORIGINS: 'https://old.example/, http://older.example:81' })).toContain(
    "script-src 'self' 'unsafe-eval' https://old.example http://older.example:81;",
  );
});

test.each(['*', 'old.example', 'https://old.example; script-src *', 'https://old.example/app'])(
  '%s is not an origin',
  (origin) => {
    expect(() => policyWith({ ORRERY_QIANKUN_ORIGINS: origin })).toThrow(/must list origins/);
  },
);
