<script setup lang="ts">
import { deviceName } from '@orrery/access/device-name';
import { shallowRef } from 'vue';
import { callAsUser } from '../account/account.ts';
import { useSubmission } from '../controls/submission.ts';
import Icon from '../icons/Icon.vue';
import { formatTime, say } from '../preferences/language.ts';

interface SignIn {
  id: string;
  current: boolean;
  lastSeenAt: string;
  address: string;
  browser: string;
}

const signIns = shallowRef<SignIn[]>();

const update = useSubmission(async (ending?: SignIn) => {
  if (ending) await callAsUser('DELETE', `/me/sessions/${encodeURIComponent(ending.id)}`);
  const { items } = await callAsUser<{ items: SignIn[] }>('GET', '/me/sessions');
  signIns.value = items.toSorted((a, b) => Number(b.current) - Number(a.current));
});
void update.run();
</script>

<template>
  <div class="o-form">
    <template v-if="update.error">
      <p class="o-problem" role="alert">{{ update.error }}</p>
      <button class="o-button retry" @click="update.run()">{{ say('Retry', '重试') }}</button>
    </template>
    <span v-else-if="!signIns" class="o-spinner" />
    <ul v-if="signIns" class="o-list o-form">
      <li v-for="signIn in signIns" :key="signIn.id">
        <Icon name="monitor" class="o-muted" :size="20" />
        <div>
          <span class="o-clip">{{ deviceName(signIn.browser) || say('Unknown device', '未知设备') }}</span>
          <small class="o-muted">{{ signIn.address }} · {{ formatTime(signIn.lastSeenAt) }}</small>
        </div>
        <small v-if="signIn.current" class="current">{{ say('This browser', '当前浏览器') }}</small>
        <button v-else class="o-button" :disabled="update.busy" @click="update.run(signIn)">
          {{ say('End', '下线') }}
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: 12px;
}

li > div {
  display: grid;
  flex: 1;
}

small {
  font-size: 12px;
}

.current {
  color: var(--orrery-success);
  font-weight: 600;
}

.retry {
  justify-self: start;
}
</style>
