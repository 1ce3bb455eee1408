import sanitize from 'sanitize-html';

const RULES: sanitize.IOptions = {
  allowedTags:
    'p div br hr h1 h2 h3 h4 b strong i em u s strike sub sup blockquote code pre ul ol li a table thead tbody tr th td'.split(
      ' ',
    ),
  allowedAttributes: { a: ['href', 'rel', 'target'], th: ['colspan', 'rowspan'], td: ['colspan', 'rowspan'] },
  allowedSchemes: ['http', 'https', 'mailto'],
  allowProtocolRelative: false,
  nestingLimit: 20,
  transformTags: { a: sanitize.simpleTransform('a', { rel: 'noopener noreferrer', target: '_blank' }) },
};

/** Keeps formatting and links. Markup with no text in it counts as empty. */
export function cleanHtml(html: string): string {
  const clean = sanitize(html, RULES);
  return plainText(clean) === '' ? '' : clean;
}

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

/** The words of HTML that `cleanHtml` wrote. */
export function plainText(clean: string): string {
  return clean
    .replace(/<(br|\/(p|div|li|tr|h\d))\b[^>]*>/g, '\n')
    .replace(/<[^>]*>/g, '')
    .replace(/&(lt|gt|quot|amp);/g, (entity) => ENTITIES[entity] ?? entity)
    .trim();
}
