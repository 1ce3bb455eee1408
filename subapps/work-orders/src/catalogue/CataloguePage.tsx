import './catalogue.css';
import { defineMessages, localize, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { mentions } from '@orrery/table-page';
import { useQuery } from '@tanstack/react-query';
import { Input } from 'antd';
import { Search, SearchX } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router-dom';
import { Pill } from '../app/Pill.tsx';
import { Empty, Loaded } from '../app/States.tsx';
import { draftSlot } from '../start/drafts.ts';
import { catalogueQuery, type Catalogue, type Offer } from './catalogue.ts';
import { ProcessIcon } from './ProcessIcon.tsx';

const t = defineMessages({
  en: {
    heading: 'What do you need?',
    search: 'Search processes',
    other: 'Other',
    draft: 'Draft',
    none: 'No process is open to you yet. They appear here once their owners publish them.',
    noMatch: 'No process matches “{text}”.',
  },
  'zh-CN': {
    heading: '你要办理什么？',
    search: '搜索流程',
    other: '其他',
    draft: '有草稿',
    none: '暂无你可以发起的流程。流程发布后会显示在这里。',
    noMatch: '没有与“{text}”匹配的流程。',
  },
});

function Card({ offer: { key, name, description, icon } }: { offer: Offer }) {
  return (
    <Link className="wo-offer" to={`/new/${encodeURIComponent(key)}`}>
      <ProcessIcon icon={icon} />
      <span>
        <span className="wo-row">
          <b>{localize(name)}</b>
          {draftSlot(portal.user?.username ?? '', key).exists() && <Pill label={t('draft')} tone="warning" />}
        </span>
        {description && <small>{localize(description)}</small>}
      </span>
    </Link>
  );
}

function Shelves({ catalogue: { categories, items }, text }: { catalogue: Catalogue; text: string }) {
  const known = new Set(categories.map(({ key }) => key));
  const shelves = [...categories, { key: '', name: t('other') }]
    .map(({ key, name }) => {
      const own = items.filter(({ category = '' }) => (known.has(category) ? category : '') === key);
      return {
        key,
        name,
        offers: own.filter((offer) => mentions([offer.name, offer.description, offer.key, key && name], text)),
      };
    })
    .filter(({ offers }) => offers.length > 0);

  if (items.length === 0) return <Empty text={t('none')} />;
  if (shelves.length === 0) return <Empty icon={SearchX} text={t('noMatch', { text })} />;
  return shelves.map(({ key, name, offers }) => (
    <section key={key} className="wo-shelf">
      {(key || shelves.length > 1) && <h2>{localize(name)}</h2>}
      <ul>
        {offers.map((offer) => (
          <li key={offer.key}>
            <Card offer={offer} />
          </li>
        ))}
      </ul>
    </section>
  ));
}

export function CataloguePage() {
  const query = useQuery({ ...catalogueQuery, enabled: usePage().active });
  const [text, setText] = useState('');
  return (
    <div className="wo-page">
      <div className="wo-heading">
        <h1>{t('heading')}</h1>
        <Input
          className="wo-catalogue-search"
          type="search"
          aria-label={t('search')}
          placeholder={t('search')}
          prefix={<Search size={15} />}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </div>
      <Loaded query={query}>{(catalogue) => <Shelves catalogue={catalogue} text={text} />}</Loaded>
    </div>
  );
}
