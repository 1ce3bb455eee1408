<script setup lang="ts">
import Icon from '../icons/Icon.vue';
import { say } from '../preferences/language.ts';
import { askForFullScreen, fillsScreen, leaveFullScreenPage } from './full-screen.ts';

const possible = document.fullscreenEnabled;
</script>

<template>
  <div class="controls o-card">
    <button
      v-if="possible && !fillsScreen"
      class="o-icon-button"
      :aria-label="say('Fill the screen', '全屏显示')"
      :title="say('Fill the screen', '全屏显示')"
      @click="askForFullScreen"
    >
      <Icon name="maximize" />
    </button>
    <button
      class="o-icon-button"
      :aria-label="say('Leave full screen', '退出全屏')"
      :title="say('Leave full screen', '退出全屏')"
      @click="leaveFullScreenPage"
    >
      <Icon name="x" />
    </button>
  </div>
</template>

<style scoped>
.controls {
  position: absolute;
  right: 12px;
  bottom: 12px;
  display: flex;
  padding: 2px;
  opacity: 0.7;
}

.controls:is(:hover, :focus-within) {
  opacity: 1;
}
</style>
