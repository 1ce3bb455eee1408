<script setup lang="ts">
import { TablePage } from '@orrery/table-page/vue';
import { defineAsyncComponent, shallowRef } from 'vue';
import type { Credentials } from '../api.ts';
import CredentialsDialog from '../equipment/CredentialsDialog.vue';
import { stationList, type PageSteps } from '../equipment/station-list.ts';
import { useQuery } from '../frame/query.ts';
import { reloadEvery } from '../live/polling.ts';
import StateMark from '../stations/StateMark.vue';

const StationDetails = defineAsyncComponent(() => import('../equipment/StationDetails.vue'));

const station = useQuery('station');
const stations = { ...stationList, reloadOn: reloadEvery(2000) };
const credentials = shallowRef<Credentials>();
const steps = { showCredentials: ({ params }) => void (credentials.value = params.data) } satisfies PageSteps;
</script>

<template>
  <div class="hmi">
    <StationDetails v-if="station" :station-key="station" />
    <TablePage v-else :config="stations" :steps="steps">
      <template #cell-state="{ row }"><StateMark :station="row" /></template>
    </TablePage>
    <CredentialsDialog v-if="credentials" :credentials="credentials" @close="credentials = undefined" />
  </div>
</template>
