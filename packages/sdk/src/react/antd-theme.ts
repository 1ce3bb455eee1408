import { theme as antd, type ThemeConfig } from 'antd';
import type { Theme } from '../contract.ts';

/** antd derives its shades in JavaScript, so it needs the tokens' values rather than their names. */
export function antdTheme(theme: Theme): ThemeConfig {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(`--orrery-${name}`).trim();
  const tint = (name: string, share: number) => `color-mix(in srgb, ${token(name)} ${share}%, ${token('surface')})`;
  const tones = { Primary: 'primary', Info: 'primary', Success: 'success', Warning: 'warning', Error: 'danger' };

  // antd shifts a seed colour in the dark, and its tints of a deep one are muddy, so these are set after it has run.
  const exactTones = Object.entries(tones).flatMap(([tone, name]) => [
    [`color${tone}`, token(name)],
    [`color${tone}Hover`, `color-mix(in srgb, ${token(name)} 85%, ${token('text')})`],
    [`color${tone}Text`, token(name)],
    [`color${tone}Bg`, tint(name, 9)],
    [`color${tone}BgHover`, tint(name, 16)],
    [`color${tone}Border`, tint(name, 35)],
  ]);
  const derive = theme === 'dark' ? antd.darkAlgorithm : antd.defaultAlgorithm;

  return {
    cssVar: { key: `orrery-${theme}` },
    algorithm: (seed) => ({ ...derive(seed), ...Object.fromEntries(exactTones), colorLink: token('primary') }),
    token: {
      ...Object.fromEntries(Object.entries(tones).map(([tone, name]) => [`color${tone}`, token(name)])),
      fontFamily: token('font'),
      borderRadius: parseFloat(token('radius')),
      borderRadiusLG: parseFloat(token('radius-large')),
      colorText: token('text'),
      colorTextSecondary: token('text-muted'),
      colorTextTertiary: token('text-muted'),
      colorTextDescription: token('text-muted'),
      colorTextPlaceholder: token('text-muted'),
      colorTextLightSolid: token('on-primary'),
      colorBgSpotlight: token('text'),
      colorBgLayout: token('canvas'),
      colorBgContainer: token('surface'),
      colorBgElevated: token('raised'),
      colorBgMask: token('mask'),
      colorBorder: token('border-strong'),
      colorBorderSecondary: token('border'),
    },
    components: { Button: { primaryShadow: 'none', defaultShadow: 'none', dangerShadow: 'none' } },
  };
}
