<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { callAsUser, refreshMe } from '../account/account.ts';
import { useSubmission } from '../controls/submission.ts';
import TextField from '../controls/TextField.vue';
import { say } from '../preferences/language.ts';

const { on } = defineProps<{ on: boolean }>();

const typed = reactive({ password: '', code: '' });
const pairing = ref<{ secret: string; picture: string }>();
const recoveryCodes = ref<string[]>([]);

const call = <Answer,>(path: string) => callAsUser<Answer>('POST', `/me/two-step${path}`, typed);

async function begin() {
  const [{ secret, uri }, { renderSVG }] = await Promise.all([
    call<{ secret: string; uri: string }>(''),
    import('uqr'),
  ]);
  pairing.value = { secret, picture: `data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { border: 3 }))}` };
}

async function finish(path: string) {
  recoveryCodes.value = (await call<{ recoveryCodes: string[] } | undefined>(path))?.recoveryCodes ?? [];
  await refreshMe();
  pairing.value = undefined;
}

const submission = useSubmission(async (step: () => Promise<void>) => {
  await step();
  Object.assign(typed, { password: '', code: '' });
}, Object.keys(typed));

const main = computed(() => {
  if (pairing.value) return { label: say('Turn on', '启用'), step: () => finish('/confirm') };
  if (on) return { label: say('New recovery codes', '更换恢复码'), step: () => finish('/recovery-codes') };
  return { label: say('Set up', '开始设置'), step: begin };
});
</script>

<template>
  <form class="o-form" @submit.prevent="submission.run(main.step)">
    <div v-if="recoveryCodes.length > 0" role="status">
      <p>
        {{
          say(
            'Keep these recovery codes somewhere safe. Each works once, and they are not shown again.',
            '请妥善保存这些恢复码。每个只能使用一次，且不会再次显示。',
          )
        }}
      </p>
      <ul>
        <li v-for="code in recoveryCodes" :key="code">
          <code>{{ code }}</code>
        </li>
      </ul>
    </div>
    <template v-if="pairing">
      <p>
        {{
          say(
            'Scan this with an authenticator app, or type the key into it.',
            '请用验证器应用扫描二维码，或手动输入密钥。',
          )
        }}
      </p>
      <img :src="pairing.picture" :alt="say('QR code', '二维码')" width="180" height="180" />
      <code>{{ pairing.secret }}</code>
      <TextField
        v-model="typed.code"
        :label="say('One-time code', '动态码')"
        :error="submission.fields.code"
        autocomplete="one-time-code"
        inputmode="numeric"
        required
      />
    </template>
    <template v-else>
      <p>
        {{ on ? say('One-time codes are on.', '动态码已启用。') : say('One-time codes are off.', '动态码未启用。') }}
      </p>
      <TextField
        v-model="typed.password"
        :label="say('Confirm with your password', '输入密码以确认')"
        :error="submission.fields.password"
        type="password"
        autocomplete="current-password"
        required
      />
    </template>
    <p v-if="submission.error" class="o-problem" role="alert">{{ submission.error }}</p>
    <div class="buttons">
      <button class="o-button primary" type="submit" :aria-busy="submission.busy">{{ main.label }}</button>
      <button v-if="on" class="o-button" type="button" @click="submission.run(() => finish('/off'))">
        {{ say('Turn off', '停用') }}
      </button>
    </div>
  </form>
</template>

<style scoped>
p:not(.o-problem) {
  margin: 0;
}

ul {
  margin: 8px 0 0;
  padding: 12px;
  border-radius: var(--orrery-radius);
  background: var(--orrery-fill);
  columns: 200px;
  list-style: none;
}

code {
  overflow-wrap: anywhere;
}

.buttons {
  display: flex;
  gap: 12px;
}
</style>
