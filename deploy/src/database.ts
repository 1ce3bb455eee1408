import { readSettings, serviceSettings, type ServiceSettings } from '@orrery/service-kit';
import { mongo } from 'mongoose';

export type Database = Pick<ServiceSettings, 'MONGODB_URI' | 'ORRERY_DATABASE'>;

/** The server at `uri`, with the prefix that the environment gives its databases. */
export function databaseAt(uri: string): Database {
  const settings = serviceSettings.pick({ MONGODB_URI: true, ORRERY_DATABASE: true });
  return readSettings(settings, { ...process.env, MONGODB_URI: uri });
}

export async function connect({ MONGODB_URI }: Database): Promise<mongo.MongoClient> {
  try {
    return await mongo.MongoClient.connect(MONGODB_URI, { serverSelectionTimeoutMS: 8000 });
  } catch (error) {
    throw new Error(`MongoDB cannot be reached at MONGODB_URI: ${(error as Error).message}`, { cause: error });
  }
}
