import DOMPurify from 'dompurify';

const POLICY = {
  ALLOWED_TAGS:
    'p br hr h1 h2 h3 h4 h5 h6 b strong i em u s sub sup code pre blockquote ul ol li a span div table thead tbody tr th td'.split(
      ' ',
    ),
  ALLOWED_ATTR: ['href', 'colspan', 'rowspan'],
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
};

// A link must not take the portal, and all that is typed in its tabs, away with it.
DOMPurify.addHook('afterSanitizeAttributes', (node) => {
  if (node.tagName !== 'A') return;
  node.setAttribute('target', '_blank');
  node.setAttribute('rel', 'noopener noreferrer');
});

/** The service cleans what it stores, but defaults and drafts have not been through it. */
export default function RichText({ html }: { html: string }) {
  return <div className="wo-rich-text" dangerouslySetInnerHTML={{ __html: DOMPurify.sanitize(html, POLICY) }} />;
}
