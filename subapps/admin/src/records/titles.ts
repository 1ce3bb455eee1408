import { titleIn, type Title } from '@orrery/access';

/** A title as its two inputs show it. */
export function splitTitle(title: Title): { main: string; chinese: string } {
  return { main: titleIn(title, 'en'), chinese: typeof title === 'string' ? '' : (title['zh-CN'] ?? '') };
}

/** The title that the two inputs mean. Languages that have no input are kept. */
export function joinTitle(main: string, chinese: string, before: Title = ''): Title {
  const shown = splitTitle(before);
  if (shown.main === main && shown.chinese === chinese) return before;
  const {
    en: _en,
    'zh-CN': _chinese,
    ...others
  } = typeof before === 'string' ? ({} as Record<string, string>) : before;
  if (chinese) return { ...others, en: main, 'zh-CN': chinese };
  return Object.keys(others).length > 0 ? { ...others, en: main } : main;
}
