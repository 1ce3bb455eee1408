<script setup lang="ts">
import { defineMessages, dictionary, download, notify, request, upload } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { ElButton, ElDialog, ElInput, ElMessage, ElOption, ElSelect } from 'element-plus';
import { ref } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';

const t = defineMessages({ en: { note: 'Note' }, 'zh-CN': { note: '备注' } });
const page = usePage();
const route = useRoute();
const router = useRouter();
const note = ref('');
const season = ref('');
const asking = ref(false);

async function save() {
  const { user } = await request<{ user: { username: string } }>('/api/admin/me');
  notify.success(`Saved for ${user.username}`);
}

function filterTwice() {
  page.setQuery({ colour: 'red' });
  page.setQuery({ size: 2 });
}

function actOnceHidden() {
  page.subscribe(() => {
    if (page.active || page.query.late) return;
    page.setQuery({ late: 'yes' });
    page.navigate('/secret');
  });
}

async function sendFile() {
  let progress = 0;
  const body = new Blob(['{"name":"Uploaded"}'], { type: 'application/json' });
  await upload('/api/admin/me', body, { method: 'PATCH', onProgress: (share) => (progress = share) });
  notify.info(`Sent ${progress * 100}%`);
}

async function lookUp() {
  notify.info((await dictionary(note.value)).items.map(({ label }) => label).join(', '));
}
</script>

<template>
  <div class="orrery-card">
    <h1>Garden at {{ route.fullPath }} {{ page.params.id }}</h1>
    <ElInput v-model="note" :aria-label="t('note')" />
    <ElSelect v-model="season" aria-label="Season"><ElOption value="Spring" /></ElSelect>
    <p>
      <ElButton v-permission="'create'" type="primary">Plant</ElButton>
      <ElButton v-hasPermi="['nothing', 'notes-create']">Sow</ElButton>
      <ElButton v-permission.disable="'edit'" @click="notify.info('Pruned')">Prune</ElButton>
      <ElButton @click="save">Save</ElButton>
      <ElButton @click="request('/weather')">Weather</ElButton>
      <ElButton @click="asking = true">Ask</ElButton>
      <ElButton @click="ElMessage({ message: 'Watered', duration: 0 })">Water</ElButton>
    </p>
    <p>
      <ElButton @click="filterTwice">Filter</ElButton>
      <ElButton @click="router.push({ query: { step: 2 } })">Step</ElButton>
      <ElButton @click="actOnceHidden">Act once hidden</ElButton>
      <ElButton @click="page.setTitle(note)">Name the tab</ElButton>
      <ElButton @click="sendFile">Upload</ElButton>
      <ElButton @click="download('/api/admin/portal', { filename: 'portal.json' })">Download</ElButton>
      <ElButton @click="lookUp">Look up</ElButton>
    </p>
    <RouterLink to="/plant/fig">Fig</RouterLink>, <a :href="page.href('/plant/yew')">Yew</a>
    <div style="height: 2000px" />
    <p>The far hedge</p>
    <ElDialog v-model="asking" title="A question">Well?</ElDialog>
  </div>
</template>
