import './people.css';
import { defineMessages } from '@orrery/sdk';
import { useQuery } from '@tanstack/react-query';
import { Fragment, type CSSProperties, type ReactNode } from 'react';
import { actorText } from './actors.ts';
import { nameQuery, unitsQuery, type UnitKind } from './directory.ts';

const t = defineMessages({
  en: { comma: ', ', more: ' and {count} more' },
  'zh-CN': { comma: '、', more: '等（另有 {count} 个）' },
});

export function PersonName({ username }: { username: string }) {
  return actorText(useQuery(nameQuery(username)).data ?? username);
}

export function UnitName({ kind, unit }: { kind: UnitKind; unit: string }) {
  return useQuery(unitsQuery(kind)).data?.find(({ key }) => key === unit)?.name ?? unit;
}

/** `user:ada`, `role:finance` or `department:ops`, by name. */
export function CandidateName({ candidate }: { candidate: string }) {
  const [, kind, key = candidate] = /^(user|role|department):(.*)$/.exec(candidate) ?? [];
  if (kind === 'role' || kind === 'department') return <UnitName kind={`${kind}s`} unit={key} />;
  return <PersonName username={key} />;
}

/** Items in a sentence, cut short after `most`. */
export function Listed({ children, most = Infinity }: { children: readonly ReactNode[]; most?: number }) {
  return (
    <>
      {children.slice(0, most).map((child, index) => (
        <Fragment key={index}>
          {index > 0 && t('comma')}
          {child}
        </Fragment>
      ))}
      {children.length > most && t('more', { count: children.length - most })}
    </>
  );
}

export function Candidates({ candidates, most }: { candidates: readonly string[]; most?: number }) {
  return (
    <Listed most={most}>
      {candidates.map((candidate) => (
        <CandidateName key={candidate} candidate={candidate} />
      ))}
    </Listed>
  );
}

function initialsOf(name: string): string {
  const letters = name.split(/\s+/).map((word) => /^[\p{L}\p{N}]/u.exec(word)?.[0] ?? '');
  return letters.slice(0, 2).join('').toUpperCase();
}

/** Given a `name`, it asks the directory for none. */
export function Person({ username, name }: { username: string; name?: string }) {
  const { data: found = username } = useQuery({ ...nameQuery(username), enabled: !name });
  const shown = actorText(name ?? found);
  const hue = [...username].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return (
    <span className="wo-person">
      <span
        className="wo-avatar"
        aria-hidden
        data-initials={initialsOf(shown)}
        style={{ '--hue': hue } as CSSProperties}
      />
      {shown}
    </span>
  );
}
