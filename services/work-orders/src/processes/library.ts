import { Problem, type Api } from '@orrery/service-kit';
import { calendarSchema, checkForm, formSchema, textSchema } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { recordRoutes } from '../records/routes.ts';
import { calendars, categories, templates, type Category, type NamedCalendar, type Template } from './model.ts';
import { catalogFor, formsUsing, processesUsing } from './references.ts';
import { DESIGNERS } from './routes.ts';

/** The records that processes share: categories, form templates and calendars. */
export function libraryRoutes(api: Api, engine: Engine): void {
  recordRoutes<Category>(api, {
    path: '/categories',
    noun: 'Category',
    records: categories,
    fields: z.object({ name: textSchema, sort: z.int().optional() }),
    permissions: {
      read: [codes.designCategory, ...DESIGNERS],
      create: codes.designCategoryCreate,
      edit: codes.designCategoryEdit,
      delete: codes.designCategoryDelete,
    },
    usedBy: (key) => processesUsing('category', key),
  });

  recordRoutes<Template>(api, {
    path: '/templates',
    noun: 'Template',
    records: templates,
    fields: z.object({ name: textSchema, description: textSchema.optional(), form: formSchema }),
    permissions: {
      read: [codes.designTemplate, ...DESIGNERS],
      create: codes.designTemplateCreate,
      edit: codes.designTemplateEdit,
      delete: codes.designTemplateDelete,
    },
    async check({ form }) {
      const faults = checkForm(form.fields, await catalogFor(engine, form.fields));
      const errors = faults.map(({ field, message }) => ({ path: field ? `form.fields.${field}` : 'form', message }));
      if (errors[0]) throw new Problem(400, 'unsound', errors[0].message, { errors });
    },
    usedBy: (key) => processesUsing('template', key),
  });

  recordRoutes<NamedCalendar>(api, {
    path: '/calendars',
    noun: 'Calendar',
    records: calendars,
    fields: calendarSchema.extend({ name: textSchema }),
    permissions: {
      read: [codes.designCalendar, ...DESIGNERS],
      create: codes.designCalendarCreate,
      edit: codes.designCalendarEdit,
      delete: codes.designCalendarDelete,
    },
    usedBy: (key) => processesUsing('calendar', key),
  });

  api.get(
    '/dictionary-uses/:key',
    {
      config: { permission: DESIGNERS },
      schema: {
        summary: 'The processes and templates that use a dictionary. ADMIN asks before it deletes one',
        params: z.object({ key: z.string().max(100) }),
        response: { 200: z.object({ processes: z.array(z.string()), templates: z.array(z.string()) }) },
      },
    },
    ({ params }) => formsUsing(params.key),
  );
}
