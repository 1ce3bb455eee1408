import type { ServiceContext } from '@orrery/service-kit';
import { z } from 'zod';

export const settingsSchema = z.object({
  /** The largest attachment. The gateway and nginx pass on up to 100 MB. */
  ORRERY_FILE_LIMIT_MB: z.coerce.number().positive().max(99).default(20),
});

export type WorkContext = ServiceContext<z.infer<typeof settingsSchema>>;
