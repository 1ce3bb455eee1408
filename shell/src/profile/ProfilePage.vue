<script setup lang="ts">
import type { PortalUser } from '@orrery/access';
import { computed, ref } from 'vue';
import { callAsUser, chooseLanguage, refreshMe } from '../account/account.ts';
import { useSubmission } from '../controls/submission.ts';
import TextField from '../controls/TextField.vue';
import { language, LANGUAGE_NAMES, say } from '../preferences/language.ts';
import { themeChoice } from '../preferences/theme.ts';
import Avatar from './Avatar.vue';
import Choices from './Choices.vue';
import PasswordForm from './PasswordForm.vue';
import ProfileSection from './ProfileSection.vue';
import SaveRow from './SaveRow.vue';
import SignInList from './SignInList.vue';
import TwoStep from './TwoStep.vue';

const { user } = defineProps<{ user: PortalUser }>();

const name = ref(user.name);
const rename = useSubmission(() => callAsUser('PATCH', '/me', { name: name.value }).then(refreshMe), ['name']);
const saveLanguage = useSubmission(chooseLanguage);
const passwordChanges = ref(0);

const facts = computed(() => [
  [say('Email', '邮箱'), user.email],
  [say('Department', '部门'), user.department],
  [say('Roles', '角色'), user.roles.join(', ')],
]);
const themes = computed(() => ({
  system: say('System', '跟随系统'),
  light: say('Light', '浅色'),
  dark: say('Dark', '深色'),
}));
</script>

<template>
  <div class="profile o-form">
    <div class="who">
      <Avatar :name="user.name" :size="56" />
      <div>
        <h1>{{ user.name }}</h1>
        <span class="o-muted">{{ user.username }}</span>
      </div>
    </div>

    <ProfileSection
      :title="say('Details', '基本信息')"
      :text="say('You can change your name. An administrator changes the rest.', '除姓名外，其余信息由管理员维护。')"
    >
      <form class="o-form" @submit.prevent="rename.run()">
        <dl>
          <template v-for="[label, value] in facts" :key="label">
            <dt class="o-muted">{{ label }}</dt>
            <dd>{{ value || '—' }}</dd>
          </template>
        </dl>
        <TextField
          v-model="name"
          :label="say('Name', '姓名')"
          :error="rename.fields.name"
          autocomplete="name"
          required
        />
        <SaveRow :submission="rename" :label="say('Save', '保存')" :done-text="say('Saved.', '已保存。')" />
      </form>
    </ProfileSection>

    <ProfileSection
      :title="say('Preferences', '偏好设置')"
      :text="
        say(
          'The language follows your account; the theme stays with this browser.',
          '语言随账号保存，主题仅保存在当前浏览器。',
        )
      "
    >
      <div class="o-form">
        <Choices
          :model-value="language"
          :legend="say('Language', '语言')"
          :labels="LANGUAGE_NAMES"
          @update:model-value="saveLanguage.run"
        />
        <p v-if="saveLanguage.error" class="o-problem" role="alert">{{ saveLanguage.error }}</p>
        <Choices v-model="themeChoice" :legend="say('Theme', '主题')" :labels="themes" />
      </div>
    </ProfileSection>

    <ProfileSection
      v-if="user.signInWith === 'password'"
      :title="say('Password', '密码')"
      :text="say('Changing it ends your other sign-ins.', '修改密码后，其他登录将全部下线。')"
    >
      <PasswordForm :username="user.username" @changed="passwordChanges++" />
    </ProfileSection>

    <ProfileSection
      v-if="user.signInWith !== 'oidc'"
      :title="say('One-time codes', '动态码')"
      :text="say('Signing in also asks for a code from your phone.', '登录时还需输入手机上的动态码。')"
    >
      <TwoStep :on="!!user.twoStep" />
    </ProfileSection>

    <ProfileSection
      :title="say('Sign-ins', '登录设备')"
      :text="say('End any that you do not recognise.', '如有不认识的登录，请将其下线。')"
    >
      <SignInList :key="passwordChanges" />
    </ProfileSection>
  </div>
</template>

<style scoped>
.profile {
  max-width: 880px;
  margin: 0 auto;
  padding: clamp(14px, 3vw, 32px);
}

.who {
  display: flex;
  align-items: center;
  gap: 16px;
  margin-bottom: 8px;
  overflow-wrap: anywhere;
}

h1 {
  margin: 0;
  font-size: 22px;
  line-height: 1.3;
}

dl {
  display: grid;
  grid-template-columns: 110px 1fr;
  gap: 8px;
  margin: 0;
}

dd {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
