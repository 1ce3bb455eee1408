import { usePage } from '@orrery/sdk/react';
import { Button as LibraryButton } from 'antd';
import { controlsOf, type Pressing } from '../list/buttons.ts';
import type { Button } from '../list/config.ts';
import { useLanguage } from './use-language.ts';

interface Props<Subject> {
  buttons: readonly Button<Subject, string>[];
  subject: Subject;
  pressing: Pressing;
  asLinks?: boolean;
}

export function ActionButtons<Subject>({ buttons, subject, pressing, asLinks }: Props<Subject>) {
  const { t } = useLanguage();
  const page = usePage();
  return controlsOf(buttons, subject, pressing).map(({ key, label, kind, to, disabled, busy, press }) => {
    if (to && asLinks)
      return (
        <a key={key} className="tp-link" href={page.href(to)}>
          {t(label)}
        </a>
      );
    if (to)
      return (
        <LibraryButton key={key} href={page.href(to)} type={kind === 'primary' ? 'primary' : 'default'}>
          {t(label)}
        </LibraryButton>
      );
    const control = {
      disabled,
      'aria-busy': busy,
      'aria-disabled': busy || disabled,
      onClick: press,
      children: t(label),
    };
    return asLinks ? (
      <button key={key} type="button" className={`tp-link${kind === 'danger' ? ' tp-link-danger' : ''}`} {...control} />
    ) : (
      <LibraryButton
        key={key}
        type={kind === 'primary' ? 'primary' : 'default'}
        danger={kind === 'danger'}
        {...control}
      />
    );
  });
}
