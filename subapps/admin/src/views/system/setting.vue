<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say, useActions } from '@orrery/table-page/vue';
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import { api } from '../../api.ts';
import { useAnswer } from '../../records/answer.ts';
import { words } from '../../records/words.ts';
import { actions, PORTAL, SECTIONS } from '../../settings/sections.ts';

const loads = ref(0);
const settings = useAnswer(
  () => loads.value,
  (_load, signal) => api.get('/api/admin/settings', { signal }),
);
const reload = async () => void (loads.value += 1);
const { run, Dialogs } = useActions(actions, { page: () => ({ reload }) });
</script>

<template>
  <p v-if="settings.error" role="alert">
    {{ settings.error }} <ElButton @click="reload">{{ t(say('Retry', '重试')) }}</ElButton>
  </p>
  <div v-if="settings.answer" class="sections">
    <section v-for="(section, index) in SECTIONS" :key="index" class="orrery-card" :aria-label="t(section.title)">
      <header>
        <h2>{{ t(section.title) }}</h2>
        <ElButton v-permission="'edit'" @click="run('edit', { row: { ...section, settings: settings.answer } })">
          {{ t(words.edit) }}
        </ElButton>
      </header>
      <dl>
        <div v-for="{ key, label, help } in section.fields" :key>
          <dt>
            {{ t(label) }}<small v-if="help">{{ t(help) }}</small>
          </dt>
          <dd>{{ settings.answer[key] }}</dd>
        </div>
        <div v-if="section === PORTAL">
          <dt>{{ t(say('Logo', '标志')) }}</dt>
          <dd>
            <img v-if="settings.answer.logo" :src="settings.answer.logo" :alt="t(say('Logo', '标志'))" />
            <ElButton v-permission="'edit'" link type="primary" @click="run('setLogo')">{{
              t(say('Choose', '选择'))
            }}</ElButton>
            <ElButton v-if="settings.answer.logo" v-permission="'edit'" link type="danger" @click="run('removeLogo')">
              {{ t(say('Remove', '移除')) }}
            </ElButton>
          </dd>
        </div>
      </dl>
    </section>
  </div>
  <Dialogs />
</template>

<style scoped>
.sections {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr));
  gap: 16px;
  max-width: 1100px;
}

section {
  padding: 16px 20px 8px;
}

header,
dl > div,
dd {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 12px;
}

h2 {
  margin: 0;
  font-size: 16px;
}

dl {
  margin: 12px 0 0;
}

dl > div {
  padding: 10px 0;
  border-top: 1px solid var(--orrery-border);
}

dd {
  margin: 0;
  font-weight: 500;
}

small {
  display: block;
  color: var(--orrery-text-muted);
}

img {
  width: 32px;
  height: 32px;
  object-fit: contain;
}
</style>
