<script setup lang="ts">
import Icon from '../icons/Icon.vue';
import { say } from '../preferences/language.ts';
import { pageTitle, trail } from './trail.ts';
</script>

<template>
  <nav :aria-label="say('Breadcrumbs', '面包屑导航')">
    <ol class="o-list">
      <li v-for="{ id, title, href } in trail" :key="id" class="above">
        <a class="o-clip" :href>{{ title }}</a>
        <Icon name="chevron-right" :size="13" />
      </li>
      <li aria-current="page">
        <span class="o-clip">{{ pageTitle }}</span>
      </li>
    </ol>
  </nav>
</template>

<style scoped>
nav {
  flex: 1;
  min-width: 0;
  padding: 0 6px;
}

ol,
li {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
}

.above {
  flex-shrink: 4;
  color: var(--orrery-text-muted);
}

a {
  color: inherit;
  text-decoration: none;
}

a[href]:hover {
  color: var(--orrery-primary);
}

[aria-current] {
  font-weight: 600;
}

@media (width < 720px) {
  .above {
    display: none;
  }
}
</style>
