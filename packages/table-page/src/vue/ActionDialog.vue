<script setup lang="ts">
import '../dialogs/dialog.css';
import { localize as t } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { ElButton, ElDialog } from 'element-plus';
import { useTemplateRef } from 'vue';
import type { OpenDialog } from '../dialogs/dialogs.ts';
import { focusForm } from '../dialogs/form.ts';
import { words } from '../words.ts';
import DialogForm from './DialogForm.vue';

const { dialog } = defineProps<{ dialog: OpenDialog['dialog'] }>();
const page = usePage();
const body = useTemplateRef('body');

const cancel = () => (dialog.kind === 'form' ? dialog.cancel() : dialog.answer(false));
// Element Plus focuses the dialog itself just after this event.
const focusFirst = () => setTimeout(() => focusForm(body.value));
</script>

<template>
  <ElDialog
    class="tp-dialog"
    :model-value="page.active"
    :title="t(dialog.options.title ?? words.confirmTitle)"
    :width="dialog.kind === 'form' ? (dialog.options.width ?? 520) : 420"
    :close-on-click-modal="false"
    :lock-scroll="false"
    :before-close="cancel"
    align-center
    @open-auto-focus="focusFirst"
  >
    <div ref="body">
      <DialogForm v-if="dialog.kind === 'form'" :form="dialog" />
      <template v-else>
        <p class="tp-dialog-text">{{ t(dialog.options.message) }}</p>
        <div class="tp-dialog-buttons">
          <ElButton @click="cancel">{{ t(words.cancel) }}</ElButton>
          <ElButton :type="dialog.options.danger ? 'danger' : 'primary'" @click="dialog.answer(true)">
            {{ t(dialog.options.confirmText ?? words.confirm) }}
          </ElButton>
        </div>
      </template>
    </div>
  </ElDialog>
</template>
