import { localize } from '@orrery/sdk';
import { labelOf } from '@orrery/workflow/form';
import { EditorContent, useEditor, type ChainedCommands } from '@tiptap/react';
import { StarterKit } from '@tiptap/starter-kit';
import { Button } from 'antd';
import { Bold, Code, Heading, Italic, List, ListOrdered, Quote, Underline, type LucideIcon } from 'lucide-react';
import { useEffect } from 'react';
import { useLatest } from '../../app/use-latest.ts';
import { t } from '../messages.ts';
import type { InputProps } from './props.ts';

const EXTENSIONS = [StarterKit.configure({ link: { openOnClick: false } })];

const TOOLS: [name: Parameters<typeof t>[0], icon: LucideIcon, toggle: (chain: ChainedCommands) => ChainedCommands][] =
  [
    ['bold', Bold, (chain) => chain.toggleBold()],
    ['italic', Italic, (chain) => chain.toggleItalic()],
    ['underline', Underline, (chain) => chain.toggleUnderline()],
    ['heading', Heading, (chain) => chain.toggleHeading({ level: 3 })],
    ['bulletList', List, (chain) => chain.toggleBulletList()],
    ['orderedList', ListOrdered, (chain) => chain.toggleOrderedList()],
    ['blockquote', Quote, (chain) => chain.toggleBlockquote()],
    ['code', Code, (chain) => chain.toggleCode()],
  ];

export default function RichTextInput({ field, control, value, onChange }: InputProps) {
  const html = typeof value === 'string' ? value : '';
  const report = useLatest(onChange);
  const editor = useEditor({
    extensions: EXTENSIONS,
    content: html,
    shouldRerenderOnTransaction: true,
    editorProps: {
      attributes: {
        id: control.id,
        class: 'wo-rich-text',
        role: 'textbox',
        'aria-multiline': 'true',
        'aria-label': control['aria-label'] ?? localize(labelOf(field)),
        'aria-invalid': String(!!control['aria-invalid']),
        'aria-required': String(!!control['aria-required']),
        'aria-describedby': control['aria-describedby'] ?? '',
      },
    },
    onUpdate: ({ editor }) => report.current(editor.isEmpty ? null : editor.getHTML()),
  });

  // The value can also change from outside, as when a draft is discarded.
  useEffect(() => {
    if (editor.isDestroyed || editor.isFocused) return;
    if (html !== (editor.isEmpty ? '' : editor.getHTML())) editor.commands.setContent(html, { emitUpdate: false });
  }, [editor, html]);

  return (
    <div className="wo-editor">
      <EditorContent editor={editor} />
      <div className="wo-editor-tools" role="group" aria-label={t('formatting')}>
        {TOOLS.map(([name, Icon, toggle]) => (
          <Button
            key={name}
            type="text"
            size="small"
            icon={<Icon size={15} />}
            title={t(name)}
            aria-label={t(name)}
            aria-pressed={editor.isActive(name)}
            onClick={() => toggle(editor.chain().focus()).run()}
          />
        ))}
      </div>
    </div>
  );
}
