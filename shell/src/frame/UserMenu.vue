<script setup lang="ts">
import type { PortalUser } from '@orrery/access';
import { signOut } from '../account/account.ts';
import Dropdown from '../controls/Dropdown.vue';
import { useSubmission } from '../controls/submission.ts';
import Icon from '../icons/Icon.vue';
import { say } from '../preferences/language.ts';
import Avatar from '../profile/Avatar.vue';

defineProps<{ user: PortalUser }>();
const leaving = useSubmission(signOut);
</script>

<template>
  <Dropdown class="o-icon-button" :width="240" :aria-label="`${say('Account', '账号')}: ${user.name}`">
    <template #trigger>
      <span class="trigger"
        ><Avatar :name="user.name" /><span class="name o-clip">{{ user.name }}</span></span
      >
    </template>
    <div class="who">
      <strong class="o-clip">{{ user.name }}</strong>
      <span class="o-muted o-clip">{{ user.email ?? user.username }}</span>
    </div>
    <hr />
    <a class="o-option" href="/profile"><Icon name="user" />{{ say('Profile', '个人中心') }}</a>
    <button class="o-option" data-stay @click="leaving.run()">
      <Icon name="log-out" />{{ say('Sign out', '退出登录') }}
    </button>
    <p v-if="leaving.error" class="o-problem" role="alert">{{ leaving.error }}</p>
  </Dropdown>
</template>

<style scoped>
.trigger {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 4px;
}

.name {
  max-width: 140px;
  padding-right: 4px;
  color: var(--orrery-text);
}

.who {
  display: grid;
  padding: 6px 10px;
}

@media (width < 1000px) {
  .name {
    display: none;
  }
}
</style>
