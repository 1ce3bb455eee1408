<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { ElButton, ElDialog } from 'element-plus';
import { ref } from 'vue';
import type { ApiRoute } from '../grants/routes.ts';

defineProps<{ code: string; routes: ApiRoute[] }>();
const open = ref(false);
</script>

<template>
  <ElButton link type="primary" @click="open = true">
    {{ t(say(routes.length === 1 ? '1 route' : `${routes.length} routes`, `${routes.length} 个接口`)) }}
  </ElButton>
  <ElDialog
    v-if="open"
    v-model="open"
    :title="t(say(`API routes that ${code} opens`, `${code} 可访问的接口`))"
    width="min(640px, 94%)"
  >
    <dl>
      <template v-for="{ route, summary } in routes" :key="route">
        <dt>
          <code>{{ route }}</code>
        </dt>
        <dd>{{ summary }}</dd>
      </template>
    </dl>
  </ElDialog>
</template>

<style scoped>
dl {
  margin: 0;
  overflow-wrap: anywhere;
  white-space: normal;
}

dd {
  margin: 0 0 10px;
  color: var(--orrery-text-muted);
}
</style>
