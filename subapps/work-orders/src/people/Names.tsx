import './people.css';
import { defineMessages } from '@orrery/sdk';
import { useQuery } from '@tanstack/react-query';
import { Fragment, type CSSProperties, type ReactNode } from 'react';
import { nameQuery, unitsQuery, type UnitKind } from './directory.ts';

const t = defineMessages({
  en: { comma: ', ', more: ' and {count} more' },
  'zh-CN': { comma: '、', more: '等（另有 {count} 个）' },
});

export function useName(username: string): string {
  return useQuery(nameQuery(username)).data ?? username;
}

export function PersonName({ username }: { username: string }) {
  return useName(username);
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
  const letters = name.split(/\s+/).map((word) => [...word][0] ?? '');
  return letters.slice(0, 2).join('').toUpperCase();
}

/** Decoration only: the name must stand beside it. */
export function Avatar({ username }: { username: string }) {
  const hue = [...username].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  const initials = initialsOf(useName(username));
  return <span className="wo-avatar" aria-hidden data-initials={initials} style={{ '--hue': hue } as CSSProperties} />;
}

export function Person({ username }: { username: string }) {
  return (
    <span className="wo-person">
      <Avatar username={username} />
      <PersonName username={username} />
    </span>
  );
}
