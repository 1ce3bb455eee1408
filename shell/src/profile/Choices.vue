<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

defineProps<{ legend: string; labels: Record<Value, string> }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <fieldset>
    <legend>{{ legend }}</legend>
    <label v-for="(label, value) in labels" :key="value" class="o-button">
      <input v-model="chosen" type="radio" :name :value />{{ label }}
    </label>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  margin-bottom: 6px;
  padding: 0;
  font-weight: 500;
}

label {
  font-weight: 400;
}

label:has(:checked) {
  border-color: var(--orrery-primary);
}

input {
  margin: 0;
  accent-color: var(--orrery-primary);
}
</style>
