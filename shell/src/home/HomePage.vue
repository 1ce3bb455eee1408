<script setup lang="ts">
import { computed, onMounted, ref } from 'vue';
import { me } from '../account/account.ts';
import Icon from '../icons/Icon.vue';
import { listedModules } from '../menu/modules.ts';
import { language, localize, say } from '../preferences/language.ts';
import { afterPaint } from '../start/first-page.ts';
import StatusPanel from '../status/StatusPanel.vue';
import { tabs, titleOf } from '../tabs/tabs.ts';
import AppCard from './AppCard.vue';
import { recentPages } from './recent.ts';

/** With dozens of apps, the menu should not wait for cards that are out of sight. The rest follow a frame later. */
const FIRST_CARDS = 6;
const painted = ref(false);
onMounted(() => afterPaint(() => (painted.value = true)));
const cards = computed(() => (painted.value ? listedModules.value : listedModules.value.slice(0, FIRST_CARDS)));

const name = computed(() => me.value?.user.name);
const today = computed(() => new Date().toLocaleDateString(language.value, { dateStyle: 'full' }));
const recent = computed(() => recentPages.value.map((visit) => tabs.value.find(({ id }) => id === visit.id) ?? visit));
</script>

<template>
  <StatusPanel
    v-if="listedModules.length === 0"
    icon="lock"
    :title="say('You have no access to any app yet', '你还没有任何应用的权限')"
    :text="
      say(
        'Ask an administrator to give you a role. Your apps will appear here as soon as they do.',
        '请联系管理员为你分配角色，分配后应用会立即显示在这里。',
      )
    "
  />
  <div v-else class="home">
    <p class="o-muted">{{ today }}</p>
    <h1>{{ say(`Welcome, ${name}`, `欢迎，${name}`) }}</h1>

    <section aria-labelledby="home-apps">
      <h2 id="home-apps">{{ say('Your apps', '我的应用') }}</h2>
      <ul class="o-list apps">
        <AppCard v-for="module in cards" :key="module.id" :module />
      </ul>
    </section>

    <section aria-labelledby="home-recent">
      <h2 id="home-recent">{{ say('Recent pages', '最近访问') }}</h2>
      <p v-if="recent.length === 0" class="o-muted">
        {{ say('The pages that you open will be listed here.', '你打开过的页面会显示在这里。') }}
      </p>
      <ul v-else class="o-list recent">
        <li v-for="visit in recent" :key="visit.id">
          <a class="o-option o-card" :href="visit.href">
            <Icon :name="visit.page.node.icon" />
            <span class="o-clip">{{ titleOf(visit) }}</span>
            <small class="o-muted o-clip">{{ localize(visit.page.above[0]?.node.title ?? '') }}</small>
          </a>
        </li>
      </ul>
    </section>
  </div>
</template>

<style scoped>
.home {
  max-width: 1120px;
  margin: 0 auto;
  padding: clamp(20px, 4vw, 40px) clamp(14px, 3vw, 32px);
}

p {
  margin: 0;
}

h1 {
  margin: 2px 0 0;
  font-size: 26px;
  letter-spacing: -0.02em;
  overflow-wrap: anywhere;
}

h2 {
  margin: 32px 0 12px;
  font-size: 15px;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 280px), 1fr));
  gap: 16px;
}

.recent {
  row-gap: 10px;
}

.recent a {
  padding: 11px 14px;
}

small {
  flex-shrink: 4;
  margin-left: auto;
  font-size: 12px;
}
</style>
