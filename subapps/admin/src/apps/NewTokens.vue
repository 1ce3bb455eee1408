<script setup lang="ts">
import { localize } from '@orrery/sdk';
import SecretNotice from '../tokens/SecretNotice.vue';
import { TOKENS, type TokenKind } from './app.ts';

export interface NewToken {
  app: string;
  kind: TokenKind;
  secret: string;
}

const tokens = defineModel<NewToken[]>({ required: true });
</script>

<template>
  <SecretNotice
    v-for="token in tokens"
    :key="token.secret"
    :name="token.app"
    :label="localize(TOKENS[token.kind])"
    :secret="token.secret"
    @done="tokens = tokens.filter((other) => other !== token)"
  />
</template>
