<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { TablePage, useActions } from '@orrery/table-page/vue';
import { ElButton } from 'element-plus';
import { onScopeDispose, shallowRef, useTemplateRef } from 'vue';
import { api } from '../api.ts';
import { appActions, type ShowToken, type Subject } from './actions.ts';
import { tell, type App } from './app.ts';
import AppState from './AppState.vue';
import NewTokens, { type NewToken } from './NewTokens.vue';
import { whileInView } from './polling.ts';
import { loadErrorsOf, releasesOf } from './tables.ts';

const { name } = defineProps<{ name: string }>();
const page = usePage();
const app = shallowRef<App>();
const failure = shallowRef<string>();
const made = shallowRef<NewToken[]>([]);

const releases = releasesOf(name, (action, version) => act(action, { version }));
const loadErrors = loadErrorsOf(name);
const releaseList = useTemplateRef('releaseList');
const errorList = useTemplateRef('errorList');

async function reload() {
  for (const list of [releaseList, errorList]) list.value?.refresh();
  try {
    const found = await api.get('/api/admin/apps/{name}', { params: { path: { name } } });
    if (found.revision >= (app.value?.revision ?? 0)) app.value = found;
    failure.value = undefined;
  } catch (error) {
    failure.value = (error as Error).message;
  }
}
void reload();
onScopeDispose(whileInView(page)(reload));

const showToken: ShowToken = ({ row: { kind = 'deploy' }, params }) => {
  made.value = [...made.value.filter((token) => token.kind !== kind), { app: name, kind, secret: params.data.token }];
};
const { run, Dialogs } = useActions(appActions, {
  page: () => ({ reload, steps: { showToken } }),
  onFailure: reload,
  rowKey: ({ version, kind }) => `${version} ${kind}`,
});

function act(action: Parameters<typeof run>[0], choice: Partial<Subject> = {}) {
  if (app.value) void run(action, { row: { ...app.value, ...choice } });
}
</script>

<template>
  <div class="detail">
    <header>
      <a :href="page.href(page.path)">← {{ tell('All apps', '全部应用') }}</a>
      <h1>
        {{ app ? localize(app.title) : name }}
        <small v-if="app">/{{ app.name }} · {{ app.module }}</small>
      </h1>
    </header>

    <div v-if="failure" class="orrery-card failure" role="alert">
      {{ failure }}
      <ElButton @click="reload">{{ tell('Retry', '重试') }}</ElButton>
    </div>
    <p v-else-if="!app" role="status">{{ tell('Loading…', '加载中…') }}</p>

    <template v-if="app">
      <div>
        <NewTokens v-model="made" />
        <AppState :app="app" @act="act" />
      </div>

      <h2>{{ localize(releases.title) }}</h2>
      <TablePage ref="releaseList" :config="releases" />

      <h2>{{ localize(loadErrors.title) }}</h2>
      <TablePage ref="errorList" :config="loadErrors" />
    </template>
    <Dialogs />
  </div>
</template>

<style scoped>
.detail {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 16px;
}

a {
  color: var(--orrery-primary);
  font-size: 13px;
  text-decoration: none;
}

h1 {
  margin: 4px 0 0;
  font-size: 20px;

  small {
    margin-left: 6px;
    color: var(--orrery-text-muted);
    font-size: 13px;
    font-weight: 400;
  }
}

h2 {
  margin: 8px 0 -6px;
  font-size: 15px;
}

.failure {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 12px;
  border-color: var(--orrery-danger);
}

/* With no bar above it, a table's head would square off the card's corners. */
.tp-list {
  overflow: clip;
}
</style>
