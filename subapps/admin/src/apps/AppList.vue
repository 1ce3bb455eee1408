<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import { defineTable, say, TablePage, type Tag } from '@orrery/table-page/vue';
import { shallowRef } from 'vue';
import { addButton, deleteLink } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { listActions, verbs, type ShowTokens } from './actions.ts';
import { audienceOf, labels, type App } from './app.ts';
import NewTokens, { type NewToken } from './NewTokens.vue';
import { whileInView } from './polling.ts';
import ServiceHealth from './ServiceHealth.vue';

const page = usePage();
const made = shallowRef<NewToken[]>([]);

// An app that is served from elsewhere has nothing to publish, and may have no service.
const showTokens: ShowTokens = ({ params: { data } }) => {
  const deploy: NewToken = { app: data.name, kind: 'deploy', secret: data.deployToken };
  const service: NewToken = { app: data.name, kind: 'service', secret: data.serviceToken };
  made.value = data.hosted ? (data.serviceUrl ? [service] : []) : [deploy, service];
};

function canaryTags({ canary, withdrawn }: App): Tag[] {
  if (canary) return [{ label: canary.version, tone: 'warning' }, { label: audienceOf(canary) }];
  return withdrawn
    ? [{ label: say(`${withdrawn.version} withdrawn`, `${withdrawn.version} 已撤回`), tone: 'danger' }]
    : [];
}

const detailOf = ({ name }: App) => `${page.path}?app=${name}`;

const config = defineTable({
  title: say('Apps', '应用'),
  source: '/apps',
  rowKey: 'name',
  actions: listActions,
  reloadOn: whileInView(page),
  columns: [
    { key: 'title', title: say('App', '应用'), value: ({ title }) => title, to: detailOf },
    { key: 'name', title: words.name, type: 'code' },
    { key: 'module', title: labels.module, type: 'code', phone: false },
    {
      key: 'live',
      title: labels.live,
      value: ({ live, hosted }) => hosted?.url ?? live ?? say('Not published yet', '尚未发布'),
    },
    { key: 'canary', title: labels.canary, tags: canaryTags },
    { key: 'service', title: labels.service },
  ],
  buttons: [addButton(verbs.register)],
  rowLinks: [
    { label: say('Details', '详情'), to: detailOf },
    { ...deleteLink, when: ({ bundled }) => !bundled },
  ],
});
</script>

<template>
  <NewTokens v-model="made" />
  <TablePage :config="config" :steps="{ showTokens }">
    <template #cell-service="{ row }"><ServiceHealth :app="row" /></template>
  </TablePage>
</template>
