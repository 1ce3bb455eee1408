<script setup lang="ts">
import type { Option } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { OptionSelect } from '@orrery/table-page/vue/option-select';
import GrantTree from '../grants/GrantTree.vue';
import { singleRoutes } from '../grants/routes.ts';
import type { NodeRow } from '../resources/rows.ts';
import type { Role } from './actions.ts';
import Impact from './Impact.vue';

defineProps<{ subject: Role; roots: NodeRow[]; routeOptions: Option[] }>();
const access = defineModel<Pick<Role, 'grants' | 'routes'>>({ required: true });
</script>

<template>
  <div class="role-access" role="group">
    <GrantTree
      :model-value="access.grants"
      :roots
      :locked="subject.fromResources"
      @update:model-value="access = { ...access, grants: $event }"
    />
    <div class="beside">
      <OptionSelect
        :model-value="access.routes"
        :options="routeOptions"
        multiple
        :aria-label="t(singleRoutes.label)"
        :placeholder="t(singleRoutes.label)"
        @update:model-value="access = { ...access, routes: $event as string[] }"
      />
      <Impact :role-key="subject.key" :access />
    </div>
  </div>
</template>

<style scoped>
.role-access {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
}

.role-access > :first-child {
  flex: 3 1 420px;
  min-width: 0;
}

.beside {
  display: flex;
  flex: 2 1 260px;
  flex-direction: column;
  gap: 12px;
  min-width: 0;
}
</style>
