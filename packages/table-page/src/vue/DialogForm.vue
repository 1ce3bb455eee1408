<script setup lang="ts">
import { shownFields } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { ElButton } from 'element-plus';
import { useTemplateRef, watch } from 'vue';
import { focusForm, type FormDialog } from '../dialogs/form.ts';
import { words } from '../words.ts';
import FormField from './FormField.vue';
import { useStore } from './use-store.ts';

const { form } = defineProps<{ form: FormDialog }>();
const state = useStore(form);
const element = useTemplateRef('element');
watch(
  () => state.value.attempts,
  () => focusForm(element.value),
  { flush: 'post' },
);
</script>

<template>
  <form ref="element" novalidate @submit.prevent="form.submit()">
    <p v-if="form.options.description" class="tp-dialog-text">{{ t(form.options.description) }}</p>
    <div class="tp-fields">
      <FormField
        v-for="field in shownFields(form.options.fields, state.values)"
        :key="field.key"
        :field="field"
        :value="state.values[field.key]"
        :error="state.errors[field.key]"
        @change="form.change(field.key, $event)"
      />
    </div>
    <div v-if="state.alerts.length > 0" class="tp-dialog-alert" role="alert">
      <div v-for="(alert, index) in state.alerts" :key="index">{{ t(alert) }}</div>
    </div>
    <div class="tp-dialog-buttons">
      <ElButton :disabled="state.busy" @click="form.cancel()">{{ t(words.cancel) }}</ElButton>
      <ElButton type="primary" native-type="submit" :loading="state.busy">
        {{ t(form.options.submitText ?? words.save) }}
      </ElButton>
    </div>
  </form>
</template>
