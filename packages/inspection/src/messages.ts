import { safeParse } from '@orrery/tables/safe-parse';
import { z } from 'zod';
import { deployedModelSchema, modelRefSchema, sha256Schema } from './models/spec.ts';
import { COMMANDS, RUN_STATES } from './run-states.ts';

/** A key is also a topic level and an MQTT user name, so it holds no `/`, `+` or `#`. */
export const STATION_KEY = /^[A-Za-z0-9][\w-]{0,63}$/;

export const LARGEST_STATION_MESSAGE = 64 * 1024;

/** The bytes of a model that one `file` message carries. */
export const FILE_PIECE = 96 * 1024;

export const MOST_METRICS = 32;

/** A bad optional field is left out, rather than costing the whole message. */
const extra = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);
const clipped = (length: number) =>
  z.union([z.string(), z.number()]).transform((text) => String(text).slice(0, length));
const id = z.string().min(1).max(100);
const state = z.enum(RUN_STATES);
const count = z.number().int().min(0);

/** By topic: what a station sends. */
export const fromStation = {
  status: z.object({
    online: z.boolean(),
    state: extra(state),
    /** The run that is open, or the last one. */
    run: extra(id),
    /** The models that it has verified. A station that manages its own models leaves this out. */
    models: extra(z.array(modelRefSchema).max(50)),
    modelFaults: extra(z.array(modelRefSchema.extend({ message: clipped(500) })).max(50)),
    /** Something for the operator to know, such as that the input has ended. */
    notice: extra(clipped(500)),
    /** A promise to send telemetry at least this often, in seconds. */
    heartbeat: extra(z.number().min(0.5).max(3600)),
    /** Asks for `receipt` messages. */
    receipts: extra(z.boolean()),
  }),
  ack: z.object({ id, state, error: extra(clipped(500)) }),
  result: z.object({
    run: id,
    seq: count.min(1),
    verdict: z.enum(['pass', 'fail']),
    label: extra(clipped(100)),
    score: extra(z.number()),
    part: extra(clipped(100)),
    at: extra(z.iso.datetime({ offset: true })),
  }),
  telemetry: z.object({ values: z.record(z.string(), extra(z.number())) }),
  fetch: z.object({ sha256: sha256Schema, offset: count }),
};

/** By topic: what the service sends. */
export const toStation = {
  command: z.object({
    id,
    command: z.enum(COMMANDS),
    run: id,
    expiresAt: z.iso.datetime({ offset: true }),
    batch: z.string().optional(),
    model: modelRefSchema.optional(),
  }),
  /** Every result of this run numbered `from` to `through` is stored. */
  receipt: z.object({ run: id, from: count, through: count }),
  models: z.object({ models: z.array(deployedModelSchema) }),
  file: z.object({ sha256: sha256Schema, offset: count, data: z.base64() }),
};

type Messages<Schemas> = { [Topic in keyof Schemas]: z.output<Schemas[Topic]> };
export type FromStation = Messages<typeof fromStation>;
export type ToStation = Messages<typeof toStation>;

/** A message with its topic, to switch on. */
export type Addressed<All> = { [Topic in keyof All]: { topic: Topic; message: All[Topic] } }[keyof All];

export function topicOf(station: string, topic: keyof FromStation | keyof ToStation): string {
  return `orrery/stations/${station}/${topic}`;
}

export function splitTopic(address: string): { station: string; topic: string } | undefined {
  const [, station, topic] = /^orrery\/stations\/([^/]+)\/(.+)$/.exec(address) ?? [];
  return station && topic ? { station, topic } : undefined;
}

/** Parses a payload by its topic, or says what is wrong with it. */
export function readMessage<Schemas extends Record<string, z.ZodType>>(
  schemas: Schemas,
  topic: string,
  payload: { toString(): string },
): Addressed<Messages<Schemas>> | { fault: string } {
  const schema = Object.hasOwn(schemas, topic) ? schemas[topic] : undefined;
  if (!schema) return { fault: 'no such topic' };
  let json: unknown;
  try {
    json = JSON.parse(payload.toString().trim());
  } catch {
    return { fault: 'not JSON' };
  }
  const { data, error } = safeParse(schema, json);
  if (error) return { fault: error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; ') };
  return { topic, message: data } as Addressed<Messages<Schemas>>;
}
