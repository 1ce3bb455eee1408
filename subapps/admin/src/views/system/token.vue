<script setup lang="ts">
import { formatTime } from '@orrery/sdk';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { ref } from 'vue';
import { addButton } from '../../records/steps.ts';
import { firstTags } from '../../records/tags.ts';
import { words } from '../../records/words.ts';
import { actions, labels, type NewToken, type ShowToken, type Token } from '../../tokens/actions.ts';
import SecretNotice from '../../tokens/SecretNotice.vue';

const made = ref<NewToken>();
const showToken: ShowToken = ({ params }) => void (made.value = params.data);

function expiryOf({ expiresAt }: Token) {
  if (!expiresAt) return labels.never;
  return new Date(expiresAt) < new Date() ? say('Expired', '已过期') : formatTime(expiresAt, { dateStyle: 'medium' });
}

const config = defineTable({
  title: say('API tokens', 'API 令牌'),
  source: '/api-tokens',
  rowKey: 'id',
  actions,
  columns: [
    { key: 'name', title: words.name },
    { key: 'owner', title: say('Acts as', '所属用户'), type: 'code' },
    {
      key: 'grants',
      title: say('Grants', '权限'),
      tags: ({ grants, routes }) =>
        firstTags(
          [...grants, ...routes].map((label) => ({ label, tone: 'info' })),
          3,
        ),
    },
    { key: 'createdAt', title: words.createdAt, type: 'date' },
    { key: 'expiresAt', title: labels.expires, value: expiryOf },
  ],
  emptyText: say(
    'No tokens yet. A token lets a program call the API as you.',
    '还没有令牌。程序可以通过令牌以你的身份调用接口。',
  ),
  buttons: [addButton(say('Add API token', '新增 API 令牌'))],
  rowLinks: [{ label: labels.revoke, action: 'revoke', permission: 'revoke', kind: 'danger' }],
});
</script>

<template>
  <SecretNotice v-if="made" :key="made.id" :name="made.name" :secret="made.token" @done="made = undefined" />
  <TablePage :config="config" :steps="{ showToken }" />
</template>
