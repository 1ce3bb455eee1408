import { database } from '@orrery/service-kit';
import mongoose, { type IndexDefinition, type IndexOptions, type mongo } from 'mongoose';

/** Declares a collection's indexes, which are built at start, and gives the plain driver's handle on it. */
export function collection<Doc extends mongo.Document>(name: string, indexes: [IndexDefinition, IndexOptions?][] = []) {
  const schema = new mongoose.Schema({}, { collection: name, strict: false });
  for (const [fields, options] of indexes) schema.index(fields, options);
  mongoose.model(name, schema);
  return () => database().collection<Doc>(name);
}
