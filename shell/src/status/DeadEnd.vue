<script setup lang="ts">
import { say } from '../preferences/language.ts';
import StatusPanel from './StatusPanel.vue';

defineProps<{ revoked: boolean }>();
</script>

<template>
  <StatusPanel
    :icon="revoked ? 'lock' : 'compass'"
    :title="revoked ? say('No permission', '没有权限') : say('404: page not found', '404：页面不存在')"
    :text="
      revoked
        ? say(
            'You may no longer open that page. Ask an administrator if you still need it.',
            '你已无权打开该页面。如仍需使用，请联系管理员。',
          )
        : say(
            'There is no page at this address, or it is not one that you may open.',
            '此地址没有页面，或你无权打开它。',
          )
    "
  >
    <a class="o-button primary" href="/">{{ say('Back to home', '返回首页') }}</a>
  </StatusPanel>
</template>
