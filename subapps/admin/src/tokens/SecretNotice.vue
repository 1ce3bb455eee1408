<script setup lang="ts">
import { localize, notify } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { ElButton, ElInput } from 'element-plus';
import { onMounted, useTemplateRef } from 'vue';

const { secret } = defineProps<{ name: string; secret: string; label?: string }>();
defineEmits<{ done: [] }>();
const input = useTemplateRef('input');
onMounted(() => input.value?.select());

async function copy() {
  input.value?.select();
  try {
    await navigator.clipboard.writeText(secret);
    notify.success(localize(say('Copied.', '已复制。')));
  } catch {
    // Browsers offer the clipboard only over HTTPS.
    notify.info(localize(say('It is selected. Press Ctrl+C to copy it.', '已选中，请按 Ctrl+C 复制。')));
  }
}
</script>

<template>
  <div class="orrery-card secret">
    <p role="status">
      <b v-if="label">{{ label }} · </b>
      {{
        localize(
          say(
            `Copy the token for ${name} now. It is never shown again.`,
            `请立即复制 ${name} 的令牌，它不会再次显示。`,
          ),
        )
      }}
    </p>
    <ElInput ref="input" :model-value="secret" readonly :aria-label="label ?? localize(say('Token', '令牌'))" />
    <div>
      <ElButton type="primary" @click="copy">{{ localize(say('Copy', '复制')) }}</ElButton>
      <ElButton @click="$emit('done')">{{ localize(say('Done', '完成')) }}</ElButton>
    </div>
  </div>
</template>

<style scoped>
.secret {
  display: flex;
  flex-wrap: wrap;
  gap: 10px;
  margin-bottom: 16px;
  border-color: var(--orrery-success);
}

p {
  width: 100%;
  margin: 0;
  font-weight: 500;
}

.el-input {
  flex: 0 1 520px;
}
</style>
