import type { Context } from '../settings.ts';
import { embeddedBroker } from './embedded-broker.ts';
import type { Link } from './link.ts';
import { plantBroker } from './plant-broker.ts';

export function createLink(context: Context): Link {
  const { MQTT_URL: plantUrl, ORRERY_MQTT_PUBLIC_URL: publicUrl } = context.settings;
  const link = plantUrl ? plantBroker(context, plantUrl) : embeddedBroker(context);
  return publicUrl ? { ...link, address: () => publicUrl } : link;
}
