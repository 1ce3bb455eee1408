import { z } from 'zod';

const origins = z
  .string()
  .default('')
  .transform((list) => list.split(',').flatMap((item) => item.trim().replace(/\/$/, '') || []))
  .refine(
    (list) => list.every((origin) => /^https?:\/\/(\*\.)?[\w.-]+(:\d+)?$/.test(origin)),
    'must list origins such as https://apps.example.com, separated by commas',
  );

/** The settings that loosen the content security policy. */
export const policySettings = z.object({
  /** Where existing qiankun apps are served from. Their sandbox needs `unsafe-eval`. */
  ORRERY_QIANKUN_ORIGINS: origins,
  /** Which sites the portal may show in a frame. */
  ORRERY_FRAME_ORIGINS: origins,
});

export type PolicySettings = z.infer<typeof policySettings>;

/** Added over HTTPS only. */
export const STRICT_TRANSPORT = 'max-age=31536000';

/** Sent with every answer, unless the service behind it set the same header itself. */
export function securityHeaders(settings: PolicySettings): Record<string, string> {
  const outside = settings.ORRERY_QIANKUN_ORIGINS;
  const policy = {
    'default-src': ["'self'", ...outside],
    'script-src': ["'self'", ...(outside.length > 0 ? ["'unsafe-eval'", ...outside] : [])],
    // antd writes its style sheets at run time.
    'style-src': ["'self'", "'unsafe-inline'", ...outside],
    'img-src': ["'self'", 'data:', 'blob:', ...outside],
    'font-src': ["'self'", 'data:', ...outside],
    'frame-src': ["'self'", ...settings.ORRERY_FRAME_ORIGINS],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'self'"],
    'frame-ancestors': ["'self'"],
  };
  return {
    'content-security-policy': Object.entries(policy)
      .map(([directive, sources]) => `${directive} ${sources.join(' ')}`)
      .join('; '),
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'SAMEORIGIN',
    'referrer-policy': 'same-origin',
    'permissions-policy': 'geolocation=(), microphone=(), payment=()',
  };
}
