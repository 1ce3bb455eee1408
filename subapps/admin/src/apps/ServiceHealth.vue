<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import { computed, onScopeDispose, shallowRef, watch } from 'vue';
import { api } from '../api.ts';
import { tell, type App } from './app.ts';
import { whileInView } from './polling.ts';

const { app } = defineProps<{ app: App }>();
const health = shallowRef<{ status: 'up' | 'down' | 'unknown'; detail?: string }>();
const hasService = computed(() => app.bundled || !!app.serviceUrl);

async function check() {
  if (!hasService.value) return;
  const asking = api.get('/api/admin/apps/{name}/health', { params: { path: { name: app.name } } });
  health.value = await asking.catch(() => ({ status: 'unknown' }) as const);
}
watch(() => app.serviceUrl, check, { immediate: true });
onScopeDispose(whileInView(usePage())(check));

const text = computed(() => {
  if (!hasService.value) return tell('No service', '无服务');
  if (!health.value) return tell('Checking…', '检查中…');
  return { up: tell('Up', '正常'), down: tell('Down', '异常'), unknown: tell('Unknown', '未知') }[health.value.status];
});
</script>

<template>
  <span class="health" :data-status="hasService ? health?.status : undefined">
    {{ text }}
    <small v-if="hasService && health?.detail">{{ health.detail }}</small>
  </span>
</template>

<style scoped>
.health {
  --tone: var(--orrery-border-strong);

  display: inline-flex;
  align-items: center;
  gap: 8px;

  &::before {
    content: '';
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--tone);
  }

  &[data-status='up'] {
    --tone: var(--orrery-success);
  }

  &[data-status='down'] {
    --tone: var(--orrery-danger);
  }
}

small {
  color: var(--orrery-text-muted);
  font-size: 12px;
  font-weight: 400;
}
</style>
