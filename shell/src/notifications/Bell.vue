<script setup lang="ts">
import { computed } from 'vue';
import Badge from '../controls/Badge.vue';
import Dropdown from '../controls/Dropdown.vue';
import Icon from '../icons/Icon.vue';
import { formatTime, localize, say } from '../preferences/language.ts';
import { feeds, markRead, unreadIn } from './feeds.ts';

const MOST_SHOWN = 50;

const unread = computed(() => [...feeds.values()].reduce((sum, feed) => sum + unreadIn(feed), 0));
const label = computed(() =>
  unread.value > 0
    ? say(`Notifications, ${unread.value} unread`, `通知，${unread.value} 条未读`)
    : say('Notifications', '通知'),
);
const items = computed(() =>
  [...feeds]
    .flatMap(([app, feed]) => feed.items.map((item) => ({ ...item, app })))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at))
    .slice(0, MOST_SHOWN),
);

function markAllRead(): void {
  for (const app of feeds.keys()) void markRead(app, 'all');
}
</script>

<template>
  <Dropdown class="o-icon-button" :width="360" :aria-label="label">
    <template #trigger><Icon name="bell" /><Badge class="count" :count="unread" /></template>
    <div class="head">
      <strong>{{ say('Notifications', '通知') }}</strong>
      <button v-if="unread > 0" class="o-option" data-stay @click="markAllRead">
        {{ say('Mark all as read', '全部标为已读') }}
      </button>
    </div>
    <hr />
    <p v-if="items.length === 0" class="empty o-muted">{{ say('Nothing new.', '暂无通知。') }}</p>
    <component
      :is="item.to ? 'a' : 'button'"
      v-for="item in items"
      :key="`${item.app} ${item.id}`"
      class="o-option item"
      :href="item.to && `/${item.app}/${item.to.replace(/^\/+/, '')}`"
      @click="markRead(item.app, [item.id])"
    >
      <span v-if="!item.read" class="dot" role="img" :aria-label="say('Unread', '未读')" />
      <span :class="{ unread: !item.read }">{{ localize(item.title) }}</span>
      <span v-if="item.text" class="o-muted">{{ localize(item.text) }}</span>
      <time class="o-muted" :datetime="item.at">{{ formatTime(item.at) }}</time>
    </component>
  </Dropdown>
</template>

<style scoped>
.count {
  position: absolute;
  top: -2px;
  left: 17px;
  scale: 0.9;
}

.head {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: 34px;
  padding-left: 10px;
}

.head button {
  width: auto;
  color: var(--orrery-primary);
  font-size: 13px;
}

.empty {
  margin: 28px 0;
  text-align: center;
}

.item {
  position: relative;
  display: grid;
  gap: 1px;
  padding-left: 26px;
  overflow-wrap: anywhere;
}

.dot {
  position: absolute;
  top: 15px;
  left: 10px;
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: var(--orrery-primary);
}

.unread {
  font-weight: 600;
}

time {
  font-size: 12px;
}
</style>
