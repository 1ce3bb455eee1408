<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import { TablePage } from '@orrery/table-page/vue';
import { defineAsyncComponent } from 'vue';
import { useQuery, useSection } from '../frame/query.ts';
import SectionTabs from '../frame/SectionTabs.vue';
import { reloadEvery } from '../live/polling.ts';
import type { PageSteps } from '../models/actions.ts';
import { deploymentList } from '../models/deployment-list.ts';
import { addressOf, versionList } from '../models/version-list.ts';
import { say } from '../words.ts';

const VersionDetails = defineAsyncComponent(() => import('../models/VersionDetails.vue'));

const SECTIONS = { versions: say('Versions', '版本'), deployments: say('Deployments', '部署') };
const page = usePage();
const section = useSection(SECTIONS);
const model = useQuery('model');
const version = useQuery('version');

const deployments = { ...deploymentList, reloadOn: reloadEvery(2000) };
const steps = { show: ({ row }) => void page.navigate(addressOf(row)) } satisfies PageSteps;
</script>

<template>
  <div class="hmi">
    <VersionDetails v-if="model" :model-key="model" :version="Number(version ?? 1)" />
    <template v-else>
      <SectionTabs :sections="SECTIONS" :current="section" />
      <TablePage v-if="section === 'versions'" :config="versionList" :steps="steps" />
      <TablePage v-else :config="deployments" />
    </template>
  </div>
</template>
