import { exportBpmn, MAX_PROCESS_BYTES, processMapSchema, REFERENCE_KINDS } from '@orrery/process-formats';
import { attachment, Problem, type Api } from '@orrery/service-kit';
import { FAULT_CODES, keySchema, processSchema, textSchema } from '@orrery/workflow';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { convertAside } from './thread.ts';

/** A process and its forms, as base64. */
const UPLOAD_LIMIT = 2 * MAX_PROCESS_BYTES;

const fileSchema = z.object({
  name: z.string().max(300),
  content: z.base64().describe("The file's bytes, so that its encoding can be told"),
});

const conversionSchema = z
  .object({
    process: processSchema,
    notes: z.array(z.object({ id: z.string().optional(), name: z.string().optional(), message: textSchema })),
    references: z
      .array(
        z.object({
          kind: z.enum(REFERENCE_KINDS),
          id: z.string(),
          nodes: z.array(z.string()),
          mapped: z.string().optional(),
        }),
      )
      .describe("The file's own ids. To map one, convert again with `map[kind][id]`"),
    faults: z.array(
      z.object({
        code: z.enum(FAULT_CODES),
        message: textSchema,
        nodes: z.array(z.string()),
        edge: z.number().optional(),
        field: z.string().optional(),
      }),
    ),
    processes: z
      .array(z.object({ id: z.string(), name: z.string().optional() }))
      .describe('Every process in a BPMN file'),
  })
  .meta({ id: 'Conversion' });

/** Neither route reads or stores anything: the caller saves the draft, or brings the process. */
export function interchangeRoutes(api: Api): void {
  api.post(
    '/interchange/convert',
    {
      bodyLimit: UPLOAD_LIMIT,
      config: { permission: codes.designProcessImport },
      schema: {
        summary: 'Turn a BPMN, ferry, wfd or process file into a draft, with notes on what changed',
        body: z.object({
          file: fileSchema,
          forms: z.array(fileSchema).max(20).default([]),
          map: processMapSchema.optional(),
          process: z.string().max(300).optional().describe('Which of the processes in a BPMN file'),
          key: keySchema.optional(),
          encoding: z.string().max(40).optional(),
        }),
        response: { 200: conversionSchema },
      },
    },
    async ({ body }) => {
      const outcome = await convertAside(body);
      if ('conversion' in outcome) return outcome.conversion;
      const { code, path, message } = outcome.refusal;
      throw new Problem(code === 'too-large' ? 413 : 400, code, message, { errors: [{ path, message }] });
    },
  );

  api.post(
    '/interchange/bpmn',
    {
      config: { permission: codes.designProcessExport },
      schema: {
        summary: 'Write a process file, or a draft, as BPMN 2.0',
        body: processSchema,
        produces: ['application/xml'],
        response: { 200: z.string() },
      },
    },
    async ({ body }, reply) => {
      const xml = await exportBpmn(body);
      return reply
        .type('application/xml; charset=utf-8')
        .header('content-disposition', attachment(`${body.key}.bpmn`))
        .send(xml);
    },
  );
}
