import { urlSetting, type ServiceContext } from '@orrery/service-kit';
import { z } from 'zod';

const brokerAddress = z.url({
  protocol: /^(mqtts?|wss?)$/,
  error: 'must start with mqtt://, mqtts://, ws:// or wss://',
});
const days = z.coerce.number().positive().max(36_500);

export const settingsSchema = z.object({
  ORRERY_MQTT_PORT: z.coerce.number().int().min(0).max(65_535).default(1883),
  ORRERY_MQTT_HOST: z.string().default('127.0.0.1'),
  /** The broker's address as stations reach it, where that is not the one that the service uses. */
  ORRERY_MQTT_PUBLIC_URL: brokerAddress.optional(),
  /** The plant's own broker, in place of the embedded one. */
  MQTT_URL: brokerAddress.optional(),
  ORRERY_MQTT_CLIENT_ID: z.string().max(100).default('orrery-hmi'),
  ORRERY_COMMAND_SECONDS: z.coerce.number().min(0.5).max(300).default(5),
  ORRERY_RESULT_DAYS: days.default(30),
  ORRERY_TELEMETRY_DAYS: days.default(7),
  ORRERY_WORK_ORDERS_URL: urlSetting.optional(),
  ORRERY_REPAIR_PROCESS: z.string().max(100).default('equipment-repair'),
});

export type Settings = z.infer<typeof settingsSchema>;
export type Context = ServiceContext<Settings>;
