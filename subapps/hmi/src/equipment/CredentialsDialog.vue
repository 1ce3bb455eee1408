<script setup lang="ts">
import { notify } from '@orrery/sdk';
import { ElButton, ElDialog } from 'element-plus';
import { computed } from 'vue';
import type { Credentials } from '../api.ts';
import { t } from '../words.ts';

const props = defineProps<{ credentials: Credentials }>();
defineEmits<{ close: [] }>();

const command = computed(() => {
  const { key, mqtt } = props.credentials;
  return `ORRERY_STATION_PASSWORD=${mqtt.password} orrery station --key ${key} --broker ${mqtt.url} --input parts.csv`;
});
const values = computed(() => [
  [t('Broker', '代理地址'), props.credentials.mqtt.url],
  [t('Username', '用户名'), props.credentials.mqtt.username],
  [t('Password', '密码'), props.credentials.mqtt.password],
  [t('To run the agent', '运行工位程序'), command.value],
]);

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(command.value);
    notify.success(t('Copied', '已复制'));
  } catch {
    notify.warning(t('The browser would not copy it. Select the text instead.', '浏览器不允许复制，请手动选择文本。'));
  }
}
</script>

<template>
  <ElDialog
    model-value
    :title="t('Connect the station', '连接工位')"
    width="600"
    :close-on-click-modal="false"
    @closed="$emit('close')"
  >
    <div class="hmi-stack">
      <p class="hmi-notice">{{ t('The password is shown only now.', '密码只显示这一次。') }}</p>
      <dl class="hmi-facts">
        <div v-for="[name, value] in values" :key="name">
          <dt>{{ name }}</dt>
          <dd class="hmi-code">{{ value }}</dd>
        </div>
      </dl>
    </div>
    <template #footer>
      <ElButton @click="copy">{{ t('Copy the command', '复制命令') }}</ElButton>
      <ElButton type="primary" @click="$emit('close')">{{ t('Done', '完成') }}</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
dl {
  grid-template-columns: minmax(0, 1fr);
}

dd {
  padding: 8px 10px;
  border-radius: var(--orrery-radius);
  background: var(--orrery-fill);
  user-select: all;
}
</style>
