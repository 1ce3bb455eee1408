import { listSetting, type ServiceContext } from '@orrery/service-kit';
import { z } from 'zod';

export const settingsSchema = z
  .object({
    /** The largest attachment. The gateway and nginx pass on up to 100 MB. */
    ORRERY_FILE_LIMIT_MB: z.coerce.number().positive().max(99).default(20),
    /** Unset, it follows `ORRERY_DEMO`. */
    ORRERY_ALLOW_SCRIPTS: z.stringbool().optional(),
    ORRERY_WEBHOOK_ALLOW: listSetting,
    ORRERY_SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be an smtp or smtps address' }).optional(),
    ORRERY_MAIL_FROM: z
      .string()
      .regex(/\S@[\w.-]+/, 'must hold an e-mail address')
      .optional(),
    ORRERY_IMAP_URL: z.url({ protocol: /^imaps?$/, error: 'must be an imap or imaps address' }).optional(),
    ORRERY_IMAP_PROCESS: z.string().optional(),
    ORRERY_IMAP_SECONDS: z.coerce.number().min(0.1).max(86_400).default(30),
    ORRERY_PUBLIC_FORM_LIMIT: z.coerce.number().int().positive().default(10),
  })
  .refine((settings) => !settings.ORRERY_SMTP_URL || settings.ORRERY_MAIL_FROM, {
    path: ['ORRERY_MAIL_FROM'],
    error: 'is not set, and ORRERY_SMTP_URL needs it',
  });

export type WorkContext = ServiceContext<z.infer<typeof settingsSchema>>;
