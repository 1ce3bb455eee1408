<script setup lang="ts">
import type { Text } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { computed, shallowRef } from 'vue';
import { api, type AnswerOf } from '../api.ts';
import { labels } from '../users/fields.ts';
import Reasons from './Reasons.vue';
import { questionAbout } from './targets.ts';

type Answer = AnswerOf<'/api/admin/access/holders'>;

const { target, roleName } = defineProps<{ target: string; roleName: (key: string) => Text }>();
const answer = shallowRef<Answer>();
const title = say('Who can do this', '谁可以访问');

const config = computed(() =>
  defineTable<Answer['items'][number]>({
    title,
    params: questionAbout(target),
    source: async ({ query, signal }) =>
      (answer.value = await api.get('/api/admin/access/holders', { params: { query }, signal })),
    rowKey: 'username',
    url: false,
    show: { buttons: false },
    emptyText: say('Nobody can.', '没有人可以访问。'),
    columns: [
      { key: 'name', title: labels.name },
      { key: 'username', title: labels.username, type: 'code' },
      {
        key: 'roles',
        title: say('Through', '通过角色'),
        tags: ({ roles }) => roles.map((key) => ({ label: roleName(key), tone: 'info' })),
      },
    ],
  }),
);
</script>

<template>
  <section v-if="answer" class="orrery-card">
    <h2>{{ t(title) }}</h2>
    <ul>
      <Reasons :answer :role-name />
      <li v-for="({ name, owner }, index) in answer.tokens" :key="index">
        {{
          t(
            say(
              `The API token “${name}” is granted it, as long as ${owner} holds it`,
              `API 令牌“${name}”被授予此权限（以 ${owner} 持有为限）`,
            ),
          )
        }}
      </li>
    </ul>
  </section>
  <TablePage :config />
</template>
