import { ApiError, defineMessages } from '@orrery/sdk';
import type { UseQueryResult } from '@tanstack/react-query';
import { Button } from 'antd';
import { CircleAlert, Inbox, SearchX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

const t = defineMessages({
  en: { loading: 'Loading…', retry: 'Try again' },
  'zh-CN': { loading: '加载中…', retry: '重试' },
});

export function Loading({ lines = 4 }: { lines?: number }) {
  return (
    <div className="wo-loading" role="status" aria-label={t('loading')}>
      {Array.from({ length: lines }, (_, line) => (
        <span key={line} />
      ))}
    </div>
  );
}

interface EmptyProps {
  icon?: LucideIcon;
  text: string;
  role?: 'status' | 'alert';
  /** What the user can do about it. */
  children?: ReactNode;
}

export function Empty({ icon: Icon = Inbox, text, role = 'status', children }: EmptyProps) {
  return (
    <div className="wo-empty">
      <Icon size={36} strokeWidth={1.25} />
      <p role={role}>{text}</p>
      {children}
    </div>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}

/** A query's loading and error states. What has loaded stays on screen, typing included, when a refresh fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading />;
  const absent = query.error instanceof ApiError && query.error.status === 404;
  return (
    <Empty icon={absent ? SearchX : CircleAlert} text={query.error.message} role="alert">
      {!absent && <Button onClick={() => query.refetch()}>{t('retry')}</Button>}
    </Empty>
  );
}
