const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}';
const RUNS = new RegExp(`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\\p{L}\\p{M}])+|\\p{N}+`, 'gu');

const LONGEST_PREFIX = 12;

function runsOf(text: string): { letters: string[]; unspaced: boolean }[] {
  const runs = text.normalize('NFKC').toLowerCase().matchAll(RUNS);
  return [...runs].map((run) => ({ letters: [...run[0]], unspaced: run[1] !== undefined }));
}

const pairsOf = (letters: string[]) => letters.slice(1).map((letter, index) => `${letters[index]}${letter}`);

/**
 * What a title is indexed under: each beginning of each word and, in scripts that have no spaces, each character and
 * pair. A search is then an exact look-up, which the index returns in order; a prefix or text search would need a sort.
 */
export function wordsOf(title: string): string[] {
  const words = runsOf(title).flatMap(({ letters, unspaced }) => {
    if (unspaced) return [...letters, ...pairsOf(letters)];
    return letters.slice(0, LONGEST_PREFIX).map((_, index) => letters.slice(0, index + 1).join(''));
  });
  return [...new Set(words)];
}

/** The entries that a title must have to match a search, the longest first. */
export function termsOf(search: string): string[] {
  const terms = runsOf(search).flatMap(({ letters, unspaced }) =>
    unspaced && letters.length > 1 ? pairsOf(letters) : letters.slice(0, LONGEST_PREFIX).join(''),
  );
  return [...new Set(terms)].sort((a, b) => b.length - a.length);
}
