<script setup lang="ts">
import { formatTime, localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { verbs, type Subject } from './actions.ts';
import { audienceOf, HOSTED_KINDS, labels, tell, TOKENS, type App, type TokenKind } from './app.ts';
import AppCard from './AppCard.vue';
import ServiceHealth from './ServiceHealth.vue';

type Action =
  'address' | 'canary' | 'promote' | 'rollBack' | 'service' | 'withdraw' | `${'create' | 'replace' | 'revoke'}Token`;

const { app } = defineProps<{ app: App }>();
const emit = defineEmits<{ act: [action: Action, choice?: Partial<Subject>] }>();
const page = usePage();
const kinds = computed<TokenKind[]>(() => (app.bundled ? ['deploy'] : ['deploy', 'service']));
</script>

<template>
  <div class="cards">
    <AppCard :title="localize(labels.live)">
      {{ app.hosted?.url ?? app.live ?? tell('Not published yet', '尚未发布') }}
      <template v-if="app.hosted || app.previous" #note>
        {{
          app.hosted
            ? localize(HOSTED_KINDS[app.hosted.kind])
            : tell(`Before it: ${app.previous}`, `上一版本：${app.previous}`)
        }}
      </template>
      <template v-if="page.can('publish')" #buttons>
        <ElButton v-if="app.hosted" @click="emit('act', 'address')">{{ tell('Change address', '修改地址') }}</ElButton>
        <ElButton v-if="app.previous && !app.canary" @click="emit('act', 'rollBack')">{{
          localize(verbs.rollBack)
        }}</ElButton>
      </template>
    </AppCard>

    <AppCard :title="localize(labels.canary)">
      {{ app.canary?.version ?? tell('None', '无') }}
      <template #note>
        <template v-if="app.canary">
          {{ tell(`For ${audienceOf(app.canary)}.`, `范围：${audienceOf(app.canary)}。`) }}
          <span :class="{ alarm: app.canary.failedFor.length > 0 }">
            {{
              tell(
                `Failed for ${app.canary.failedFor.length}; it is withdrawn at ${app.canary.withdrawAfter}.`,
                `${app.canary.failedFor.length} 人加载失败，达到 ${app.canary.withdrawAfter} 人时自动撤回。`,
              )
            }}
          </span>
        </template>
        <span v-else-if="app.withdrawn" class="alarm">
          {{
            tell(
              `${app.withdrawn.version} kept failing, and was withdrawn on ${formatTime(app.withdrawn.at)}.`,
              `${app.withdrawn.version} 因多次加载失败，已于 ${formatTime(app.withdrawn.at)} 自动撤回。`,
            )
          }}
        </span>
        <template v-else>{{ tell('Everyone gets the live release.', '所有用户都使用正式版本。') }}</template>
      </template>
      <template v-if="app.canary && page.can('publish')" #buttons>
        <ElButton type="primary" @click="emit('act', 'promote', { version: app.canary.version })">{{
          localize(verbs.promote)
        }}</ElButton>
        <ElButton @click="emit('act', 'canary', { version: app.canary.version })">{{
          tell('Change', '调整')
        }}</ElButton>
        <ElButton @click="emit('act', 'withdraw')">{{ localize(verbs.withdraw) }}</ElButton>
      </template>
    </AppCard>

    <AppCard :title="localize(labels.service)">
      <ServiceHealth :app="app" />
      <template v-if="app.serviceUrl" #note>{{ app.serviceUrl }}</template>
      <template v-if="!app.bundled && page.can('edit')" #buttons>
        <ElButton @click="emit('act', 'service')">{{ tell('Change address', '修改地址') }}</ElButton>
      </template>
    </AppCard>

    <AppCard :title="tell('Tokens', '令牌')">
      <div v-for="kind in kinds" :key="kind" class="token" role="group" :aria-label="localize(TOKENS[kind])">
        <span>
          {{ localize(TOKENS[kind]) }}
          <small>{{ app.tokens[kind] ? tell('Active', '有效') : tell('None', '无') }}</small>
        </span>
        <template v-if="page.can('tokens')">
          <template v-if="app.tokens[kind]">
            <ElButton link type="primary" @click="emit('act', 'replaceToken', { kind })">{{
              localize(verbs.replace)
            }}</ElButton>
            <ElButton link type="danger" @click="emit('act', 'revokeToken', { kind })">{{
              localize(verbs.revoke)
            }}</ElButton>
          </template>
          <ElButton v-else link type="primary" @click="emit('act', 'createToken', { kind })">{{
            tell('Create', '创建')
          }}</ElButton>
        </template>
      </div>
    </AppCard>
  </div>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
  gap: 16px;
}

.alarm {
  color: var(--orrery-danger);
}

.token {
  display: flex;
  align-items: center;
  min-height: 32px;
  font-size: 14px;
  font-weight: 500;

  span {
    flex: 1;
  }

  small {
    margin-left: 6px;
    color: var(--orrery-text-muted);
    font-size: 13px;
    font-weight: 400;
  }
}
</style>
