<script setup lang="ts">
import { useId } from 'vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; error?: string }>();
const value = defineModel<string>({ required: true });
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <input
      :id
      v-model="value"
      class="o-input"
      :aria-invalid="!!error"
      :aria-describedby="error && `${id}-error`"
      v-bind="$attrs"
    />
    <span v-if="error" :id="`${id}-error`" class="error" role="alert">{{ error }}</span>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  gap: 6px;
}

label {
  font-weight: 500;
}

.error {
  color: var(--orrery-danger);
  font-size: 13px;
}
</style>
