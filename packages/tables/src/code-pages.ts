// Nothing in a file names its code page. Each candidate is judged by how ordinary the text is that it would give.
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const SAMPLE_BYTES = 64 * 1024;
const PLAUSIBLE = 0.75;

interface CodePage {
  name: string;
  /** From 0, for text that nobody writes, to 1. */
  plausibility(text: string): number;
  /** chardet's name for it. Such a code page is taken only if chardet agrees, since others look much like it. */
  seconded?: string;
}

const within = (byte: number, low: number, high: number) => byte >= low && byte <= high;
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / Math.max(values.length, 1);

/** These standards put their everyday characters in one block, which the first byte gives away. */
function doubleByte(name: string, weigh: (lead: number, trail: number) => number, seconded?: string): CodePage {
  const plausibility = (text: string) =>
    mean(
      [...new Set(text.match(/\P{ASCII}/gu))].map((character) => {
        const [lead = 0, trail] = iconv.encode(character, name);
        return trail === undefined ? 0 : weigh(lead, trail);
      }),
    );
  return { name, plausibility, seconded };
}

function weighChinese(lead: number, trail: number): number {
  if (trail < 0xa1) return 0;
  if (within(lead, 0xb0, 0xd7) || within(lead, 0xa1, 0xa3)) return 1;
  return within(lead, 0xd8, 0xf7) ? 0.6 : 0.2;
}

function western(text: string): number {
  const runs = [...text.matchAll(/\P{ASCII}+/gu)].map(({ 0: run, index }) => {
    const touchesLetter = /[a-z]/i.test(`${text[index - 1] ?? ''}${text[index + run.length] ?? ''}`);
    if (/^[À-ÿŒœŠšŽž€£°§«»‘’“”„…–—·©®™µ±\u00a0]$/.test(run)) return 1;
    if (touchesLetter) return /^[À-ÿŒœ‘’“”«»ªº²\u00a0]{1,3}$/.test(run) ? 1 : -3;
    return 0;
  });
  return mean(runs);
}

function cyrillic(text: string): number {
  const words = text.match(/\p{L}+/gu)?.filter((word) => /\P{ASCII}/u.test(word)) ?? [];
  return mean(words.map((word) => Number(/^(?:[А-ЯЁ]?[а-яё]*|[А-ЯЁ]+)$/.test(word))));
}

/** In order of preference. */
const CODE_PAGES: CodePage[] = [
  doubleByte('gb18030', weighChinese),
  { name: 'windows-1252', plausibility: western },
  doubleByte('big5', (lead) => (within(lead, 0xa1, 0xc6) ? 1 : 0.3), 'Big5'),
  doubleByte('shift_jis', (lead) => (within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98) ? 1 : 0.3), 'Shift_JIS'),
  doubleByte('euc-kr', (lead, trail) => Number(trail >= 0xa1 && (within(lead, 0xb0, 0xc8) || lead === 0xa1)), 'EUC-KR'),
  { name: 'windows-1251', plausibility: cyrillic, seconded: 'windows-1251' },
];

/** Korean is always valid GBK too. Chinese would not keep this many different characters inside Korean's block. */
const ENOUGH_TO_TELL_KOREAN = 10;

/** The code page that bytes are most likely in, or nothing if none stands out. */
export function likelyCodePage(bytes: Buffer): string | undefined {
  // Markup and numbers would drown the few words that tell.
  const telling = bytes
    .toString('latin1')
    .split(/[\r\n",;\t]/)
    .filter((piece) => /\P{ASCII}/u.test(piece));
  let size = 0;
  const sample = Buffer.from(
    telling.filter((piece) => (size += piece.length) - piece.length < SAMPLE_BYTES).join(' '),
    'latin1',
  );

  const judged = CODE_PAGES.map((page) => {
    const text = iconv.decode(sample, page.name);
    return { ...page, text, score: text.includes('\ufffd') ? 0 : page.plausibility(text) };
  });
  const top = Math.max(...judged.map(({ score }) => score));
  if (top < PLAUSIBLE) return undefined;
  const best = judged.filter(({ score }) => score === top);
  const korean = best.find(
    ({ name, text }) => name === 'euc-kr' && new Set(text.match(/[가-힣]/g)).size >= ENOUGH_TO_TELL_KOREAN,
  );
  const choice = korean ?? best[0];
  if (!choice?.seconded) return choice?.name;
  return analyse(sample)[0]?.name === choice.seconded ? choice.name : undefined;
}
