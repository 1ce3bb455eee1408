<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { say } from '@orrery/table-page/vue';
import { OptionSelect } from '@orrery/table-page/vue/option-select';
import { computed, useId } from 'vue';
import Explanation from '../../access/Explanation.vue';
import Holders from '../../access/Holders.vue';
import MenuPreview from '../../access/MenuPreview.vue';
import { targetOptions } from '../../access/targets.ts';
import { useAnswer } from '../../records/answer.ts';
import { people, useNames } from '../../records/directory.ts';

const page = usePage();
const id = useId();
const roles = useNames('roles');
const targets = useAnswer(
  () => page.active,
  (_active, signal) => targetOptions(signal),
);

const username = computed(() => page.query.username);
const role = computed(() => page.query.role);
const target = computed(() => page.query.target);

// A role's question is its menu; who can do something lists the roles already.
const pickers = computed(() => [
  { key: 'username', label: say('User', '用户'), options: people, clears: ['role'] },
  { key: 'role', label: say('Or role', '或角色'), options: roles.options(), clears: ['username', 'target'] },
  {
    key: 'target',
    label: say('Page, button or API route', '页面、按钮或接口'),
    options: targets.answer ?? [],
    clears: ['role'],
  },
]);

function choose(key: string, clears: string[], value: unknown) {
  page.setQuery({ ...Object.fromEntries(clears.map((other) => [other, ''])), [key]: String(value ?? '') });
}
</script>

<template>
  <div class="access">
    <section class="orrery-card">
      <div class="pickers">
        <div v-for="{ key, label, options, clears } in pickers" :key>
          <label :for="id + key">{{ t(label) }}</label>
          <OptionSelect
            :id="id + key"
            :model-value="page.query[key]"
            :options
            clearable
            placeholder=""
            @update:model-value="choose(key, clears, $event)"
          />
        </div>
      </div>
      <p v-if="targets.error" role="alert">{{ targets.error }}</p>
      <p>
        {{
          t(
            say(
              'Choose a user or a role to see their menu, something to do to see who can, or both to see why.',
              '选择用户或角色可预览其菜单；选择页面、按钮或接口可查看谁能访问；两者都选可查看原因。',
            ),
          )
        }}
      </p>
    </section>
    <Explanation v-if="username && target" :username :target :role-name="roles.of" />
    <Holders v-else-if="target" :target :role-name="roles.of" />
    <MenuPreview v-else-if="username" :subject="{ username }" />
    <MenuPreview v-else-if="role" :subject="{ role }" />
  </div>
</template>

<style scoped>
.access {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 16px;
}

.access > :deep(section.orrery-card:not([class*='tp-'])) {
  padding: 16px 20px;
  overflow-wrap: anywhere;
}

.access :deep(h2) {
  margin: 0;
  font-size: 16px;
}

.access :deep(section > ul) {
  margin: 8px 0 0;
  padding-left: 20px;
  line-height: 1.8;
}

.pickers {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
}

.pickers > div {
  flex: 1 1 180px;
  min-width: 0;
}

.pickers > div:last-child {
  flex: 3 1 280px;
}

label {
  display: block;
  margin-bottom: 4px;
  font-weight: 500;
}

p {
  margin: 12px 0 0;
  color: var(--orrery-text-muted);
}
</style>
