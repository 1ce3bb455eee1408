import { formatTime, localize, portal } from '@orrery/sdk';
import { isEmpty, type Choice, type Field, type FileRef } from '@orrery/workflow/form';
import { lazy, Suspense, type ReactNode } from 'react';
import { FileList } from '../files/FileList.tsx';
import { Listed, Person, UnitName } from '../people/Names.tsx';
import { t } from './messages.ts';
import { choiceText, useChoices } from './use-choices.ts';

const RichText = lazy(() => import('./RichText.tsx'));

interface Props {
  field: Field;
  value: unknown;
}

function scaleText(field: Field, kind: NonNullable<Field['of']>, value: unknown): string {
  switch (kind) {
    case 'number': {
      const digits = { minimumFractionDigits: field.decimals, maximumFractionDigits: 20 };
      const number = Number(value).toLocaleString(portal.language, digits);
      return field.unit ? `${number} ${localize(field.unit)}` : number;
    }
    case 'date':
      // A day is the same day in every time zone.
      return formatTime(String(value), { dateStyle: 'medium', timeZone: 'UTC' });
    case 'datetime':
      return formatTime(String(value));
    case 'time':
      return String(value);
  }
}

function Chosen({ field, value }: Props) {
  let level: Choice[] = useChoices(field).choices;
  const texts = [value].flat().map((one) => {
    const choice = level.find((candidate) => candidate.value === one);
    if (field.type === 'cascader') level = choice?.children ?? [];
    return choice ? choiceText(choice) : String(one);
  });
  return field.type === 'cascader' ? texts.join(' / ') : <Listed>{texts}</Listed>;
}

function written({ field, value }: Props): ReactNode {
  if (field.type === 'switch') return t(value ? 'yes' : 'no');
  if (isEmpty(value)) return <span className="wo-muted">—</span>;
  const each = [value].flat();
  switch (field.type) {
    case 'richtext':
      return (
        <Suspense>
          <RichText html={String(value)} />
        </Suspense>
      );
    case 'number':
    case 'time':
      return scaleText(field, field.type, value);
    case 'date':
      return scaleText(field, field.withTime ? 'datetime' : 'date', value);
    case 'range':
      return each.map((end) => scaleText(field, field.of ?? 'date', end)).join(' – ');
    case 'rating': {
      const most = field.max ?? 5;
      const stars = '★'.repeat(Math.round(Number(value))).padEnd(most, '☆');
      return (
        <span className="wo-stars" role="img" aria-label={t('outOf', { value: Number(value), most })}>
          {stars}
        </span>
      );
    }
    case 'radio':
    case 'checkbox':
    case 'select':
    case 'cascader':
      return <Chosen field={field} value={value} />;
    case 'user':
      return (
        <Listed>
          {each.map((username) => (
            <Person username={String(username)} />
          ))}
        </Listed>
      );
    case 'department':
      return (
        <Listed>
          {each.map((key) => (
            <UnitName kind="departments" unit={String(key)} />
          ))}
        </Listed>
      );
    case 'file':
    case 'image':
      return <FileList files={value as FileRef[]} gallery={field.type === 'image'} />;
    default: {
      const text = String(value);
      if (field.format !== 'url' || !/^https?:\/\//i.test(text)) return text;
      return (
        <a className="wo-link" href={text} target="_blank" rel="noopener noreferrer">
          {text}
        </a>
      );
    }
  }
}

/** One value for reading, tables aside: names for keys, labels for choices, times in the reader's zone. */
export function FieldValue(props: Props) {
  return <div className="wo-value">{written(props)}</div>;
}
