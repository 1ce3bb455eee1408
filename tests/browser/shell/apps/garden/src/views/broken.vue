<template>
  <button v-permission="''">Guarded by nothing</button>
</template>
