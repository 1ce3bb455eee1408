<script setup lang="ts">
import type { Field, Option, Text } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { ElInput, ElRadioButton, ElRadioGroup, ElSwitch } from 'element-plus';
import { computed, ref, useId } from 'vue';
import OptionSelect from './OptionSelect.vue';

const props = defineProps<{ field: Field; value: unknown; error?: Text }>();
const emit = defineEmits<{ change: [value: unknown] }>();
const id = useId();

const note = computed(() => props.error ?? props.field.help);
const chosen = computed(() => (props.value ?? undefined) as Option['value'] | undefined);
const control = computed(() => ({ id, disabled: props.field.disabled }));
const placeholder = computed(() => t(props.field.placeholder ?? ''));

// A number keeps the text that was typed, so that "1.0" can go on to become "1.05".
const typed = ref<string>();
function type(text: string) {
  if (props.field.type !== 'number') return emit('change', text);
  typed.value = text;
  emit('change', text === '' ? undefined : Number(text));
}
</script>

<template>
  <div
    class="tp-field"
    :class="[`tp-field-${field.type ?? 'text'}`, { 'tp-field-half': field.half }]"
    :data-faulty="!!error"
  >
    <label :for="id" class="tp-field-label" :class="{ 'tp-field-required': field.required }">
      {{ t(field.label) }}
    </label>
    <component
      :is="field.component"
      v-if="field.type === 'custom'"
      v-bind="{ ...control, ...field.props }"
      :model-value="value"
      @update:model-value="emit('change', $event)"
    />
    <OptionSelect
      v-else-if="field.type === 'select'"
      v-bind="control"
      :model-value="chosen"
      :options="field.options"
      :multiple="field.multiple"
      :allow-create="field.allowOther"
      :clearable="!field.required"
      :placeholder="placeholder"
      @update:model-value="emit('change', $event)"
      @keydown.enter.prevent
    />
    <ElRadioGroup
      v-else-if="field.type === 'radio'"
      v-bind="control"
      :model-value="chosen"
      :aria-label="t(field.label)"
      @update:model-value="emit('change', $event)"
    >
      <ElRadioButton
        v-for="option in field.options"
        :key="option.value"
        :value="option.value"
        :disabled="option.disabled"
      >
        {{ t(option.label) }}
      </ElRadioButton>
    </ElRadioGroup>
    <ElSwitch
      v-else-if="field.type === 'switch'"
      v-bind="control"
      :model-value="!!value"
      @update:model-value="emit('change', $event)"
    />
    <input
      v-else-if="field.type === 'file'"
      v-bind="control"
      type="file"
      :accept="field.accept"
      @change="emit('change', ($event.target as HTMLInputElement).files?.[0])"
    />
    <ElInput
      v-else
      v-bind="control"
      :type="field.type"
      :model-value="typed ?? chosen"
      :placeholder="placeholder"
      :show-password="field.type === 'password'"
      :autocomplete="field.type === 'password' ? 'new-password' : 'off'"
      :rows="3"
      :aria-required="field.required"
      :aria-invalid="!!error"
      :aria-describedby="note && `${id}-note`"
      @update:model-value="type"
    />
    <div v-if="note" :id="`${id}-note`" class="tp-field-note" :role="error ? 'alert' : undefined">{{ t(note) }}</div>
  </div>
</template>
