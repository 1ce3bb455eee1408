import { titleIn, type Title } from '@orrery/access';
import { isListed, type Place } from '../routes/site-map.ts';

const spellings = (title: Title) => (typeof title === 'string' ? title : Object.values(title).join(' '));

/** The listed pages that hold every word, in any language or in the folders above them. The best titles come first. */
export function findPages(places: Iterable<Place>, text: string, language: string): Place[] {
  const asked = text.trim().toLowerCase();
  const words = asked.split(/\s+/);
  const rank = ({ node }: Place) => {
    const title = titleIn(node.title, language).toLowerCase();
    return title.startsWith(asked) ? 0 : words.every((word) => title.includes(word)) ? 1 : 2;
  };
  return [...places]
    .filter((place) => place.kind !== 'folder' && place.href && isListed(place))
    .filter((place) => {
      const known = [...place.above, place].map(({ node }) => spellings(node.title)).join(' ');
      return words.every((word) => `${known} ${place.node.name}`.toLowerCase().includes(word));
    })
    .sort((a, b) => rank(a) - rank(b));
}
