import './editing.css';
import type { Title } from '@orrery/access';
import { localize } from '@orrery/sdk';
import { usePortal } from '@orrery/sdk/react';
import { Input } from 'antd';
import { Languages } from 'lucide-react';
import { useState } from 'react';
import type { Control } from '../form/FieldFrame.tsx';
import type { Binding } from './binding.ts';
import { IconButton } from './IconButton.tsx';
import { textsOf, withText } from './titles.ts';
import { words } from './words.ts';

interface Props extends Binding<Title>, Partial<Control> {
  placeholder?: string;
  multiline?: boolean;
}

/** Text in the user's language, with a second box for its translation. */
export function TitleInput({ value, onChange, placeholder, multiline, ...control }: Props) {
  const { language } = usePortal();
  const [translating, setTranslating] = useState(false);
  const other = language === 'en' ? 'zh-CN' : 'en';
  const texts = textsOf(value, language);
  const translation = words('In Chinese', '英文译文');

  const boxFor = (written: string) => ({
    value: texts[written] ?? '',
    maxLength: multiline ? 2000 : 200,
    onChange: ({ target }: { target: { value: string } }) => onChange(withText(value, language, written, target.value)),
  });
  const Box = multiline ? Input.TextArea : Input;
  const size = multiline ? { autoSize: { minRows: 2, maxRows: 8 } } : { autoComplete: 'off' };
  return (
    <div className="wo-title-input">
      <Box {...control} {...size} {...boxFor(language)} placeholder={value ? localize(value) : placeholder} />
      <IconButton
        icon={Languages}
        label={words('Translate', '翻译')}
        aria-expanded={translating}
        data-filled={texts[other] ? '' : undefined}
        onClick={() => setTranslating(!translating)}
      />
      {translating && (
        <Box {...size} {...boxFor(other)} lang={other} aria-label={translation} placeholder={translation} />
      )}
    </div>
  );
}
