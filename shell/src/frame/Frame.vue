<script setup lang="ts">
import { computed, onScopeDispose, ref, useTemplateRef, watchEffect } from 'vue';
import { expired, me, portalInfo } from '../account/account.ts';
import { followChanges } from '../account/live.ts';
import SignInAgain from '../account/SignInAgain.vue';
import AppArea from '../apps/AppArea.vue';
import { runBackgrounds } from '../apps/background.ts';
import { keepEscapeFromHiddenPages } from '../apps/escape-key.ts';
import { prefetchWhenIdle } from '../apps/prefetch.ts';
import UpdateOffer from '../apps/UpdateOffer.vue';
import HomePage from '../home/HomePage.vue';
import SideMenu from '../menu/SideMenu.vue';
import { say } from '../preferences/language.ts';
import ProfilePage from '../profile/ProfilePage.vue';
import { followLink } from '../routes/links.ts';
import { router } from '../routes/router.ts';
import PageSearch from '../search/PageSearch.vue';
import { afterFirstPage } from '../start/first-page.ts';
import DeadEnd from '../status/DeadEnd.vue';
import { followRoute } from '../tabs/follow-route.ts';
import TabBar from '../tabs/TabBar.vue';
import { followFullScreen, frameless } from './full-screen.ts';
import FullScreenControls from './FullScreenControls.vue';
import { closeDrawer, drawerOpen, menuOpen, onPhone, toggleMenu } from './menu-state.ts';
import ProgressBar from './ProgressBar.vue';
import PublicBar from './PublicBar.vue';
import TopBar from './TopBar.vue';
import { pageTitle } from './trail.ts';

followRoute();
afterFirstPage(() => {
  followChanges();
  runBackgrounds();
});
followFullScreen();
prefetchWhenIdle();
keepEscapeFromHiddenPages();
watchEffect(() => (document.title = `${pageTitle.value} · ${portalInfo.value.name}`));

// On the window, so that a link's own handlers, and React's at its root, have had their say.
addEventListener('click', followLink);
onScopeDispose(() => removeEventListener('click', followLink));

const ownPage = computed(() => router.currentRoute.value.name);
const framed = computed(() => !!me.value && !frameless.value);
const searching = ref(false);
const main = useTemplateRef('main');

function onMenuClick(event: Event): void {
  if ((event.target as Element).closest('a')) closeDrawer();
}
</script>

<template>
  <div class="frame">
    <button v-if="framed" class="o-button skip" @click="main?.focus()">
      {{ say('Skip to the page', '跳到页面内容') }}
    </button>
    <div v-if="framed && drawerOpen" class="mask" @click="closeDrawer" />
    <SideMenu
      v-if="framed"
      v-show="menuOpen || !onPhone"
      :class="{ drawer: onPhone }"
      :collapsed="!menuOpen"
      @click="onMenuClick"
      @keydown.esc="closeDrawer"
    />
    <div class="column" :inert="framed && drawerOpen">
      <template v-if="me && framed">
        <TopBar :user="me.user" :menu-open @toggle-menu="toggleMenu" @search="searching = true" />
        <TabBar />
      </template>
      <PublicBar v-else-if="!frameless" />
      <UpdateOffer />
      <main ref="main" tabindex="-1">
        <ProgressBar />
        <AppArea />
        <div v-if="ownPage" :key="ownPage" class="own">
          <HomePage v-if="ownPage === 'home'" />
          <ProfilePage v-else-if="ownPage === 'profile' && me" :user="me.user" />
          <DeadEnd v-else :revoked="ownPage === 'no-permission'" />
        </div>
        <FullScreenControls v-if="frameless" />
      </main>
    </div>
    <PageSearch v-if="me" v-model="searching" />
    <SignInAgain v-if="expired" />
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  height: 100%;
}

.column {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}

main {
  position: relative;
  flex: 1;
  min-height: 0;
  outline: 0;
}

.own {
  height: 100%;
  overflow: auto;
}

.skip {
  position: absolute;
  top: 8px;
  left: 8px;
  z-index: 6;
}

.skip:not(:focus) {
  translate: 0 -60px;
}

.mask {
  position: absolute;
  inset: 0;
  z-index: 4;
  background: var(--orrery-mask);
}

.drawer {
  position: absolute;
  inset: 0 auto 0 0;
  z-index: 5;
}
</style>
