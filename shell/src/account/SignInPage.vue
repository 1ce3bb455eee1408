<script setup lang="ts">
import { watchEffect } from 'vue';
import Brand from '../frame/Brand.vue';
import PreferenceButtons from '../preferences/PreferenceButtons.vue';
import { say } from '../preferences/language.ts';
import { portalInfo } from './account.ts';
import SignInForm from './SignInForm.vue';

const PLANETS = [
  { orbit: 90, size: 9, angle: 200, color: '#9ba3ff' },
  { orbit: 160, size: 14, angle: 320, color: '#5fd3c4' },
  { orbit: 240, size: 11, angle: 245, color: '#ff9f90' },
  { orbit: 330, size: 18, angle: 285, color: '#c5c9ff' },
];

watchEffect(() => (document.title = `${say('Sign in', '登录')} · ${portalInfo.value.name}`));
</script>

<template>
  <div class="sign-in">
    <aside>
      <svg viewBox="-400 -400 800 800" aria-hidden="true">
        <circle r="58" fill="#ffc861" opacity="0.12" />
        <circle r="38" fill="#ffc861" />
        <g v-for="{ orbit, size, angle, color } in PLANETS" :key="orbit" :transform="`rotate(${angle})`">
          <circle :r="orbit" fill="none" stroke="#9ba3ff" opacity="0.3" />
          <path :d="`M38 0H${orbit}`" stroke="#9ba3ff" opacity="0.2" />
          <circle :cx="orbit" :r="size" :fill="color" />
        </g>
      </svg>
      <p>{{ say('All your work, in one place.', '所有工作，一处完成。') }}</p>
    </aside>
    <div class="side">
      <header>
        <Brand />
        <PreferenceButtons />
      </header>
      <main>
        <h1>{{ say('Sign in', '登录') }}</h1>
        <p class="o-muted">{{ say('Use your work account to continue.', '请使用工作账号继续。') }}</p>
        <SignInForm />
      </main>
    </div>
  </div>
</template>

<style scoped>
.sign-in {
  display: flex;
  height: 100%;
  background: var(--orrery-surface);
}

aside {
  position: relative;
  flex: 0 0 44%;
  overflow: hidden;
  background: #14183a radial-gradient(circle at 50% 66%, #2e3390, #14183a 65%);
  color: #fff;
}

aside svg {
  position: absolute;
  top: 66%;
  left: 50%;
  width: min(125%, 110vh);
  translate: -50% -50%;
}

aside p {
  position: relative;
  margin: 56px 48px;
  font-size: 30px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.2;
}

.side {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  padding: 20px 24px;
  overflow: auto;
}

header {
  display: flex;
  align-items: center;
  gap: 4px;
}

header > :first-child {
  margin-right: auto;
}

main {
  width: min(100%, 360px);
  margin: auto;
  padding: 32px 0 80px;
}

h1 {
  margin: 0;
  font-size: 26px;
  letter-spacing: -0.02em;
}

main > p {
  margin: 4px 0 28px;
}

@media (width < 860px) {
  aside {
    display: none;
  }
}
</style>
