import { ICONS } from '../list/icons.ts';

export function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg className="tp-icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
