<script setup lang="ts">
defineProps<{ submission: { busy: boolean; done: boolean; error: string }; label: string; doneText: string }>();
</script>

<template>
  <p v-if="submission.error" class="o-problem" role="alert">{{ submission.error }}</p>
  <div class="row">
    <button class="o-button primary" type="submit" :aria-busy="submission.busy">{{ label }}</button>
    <span role="status">{{ submission.done ? doneText : '' }}</span>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 12px;
}

span {
  color: var(--orrery-success);
}
</style>
