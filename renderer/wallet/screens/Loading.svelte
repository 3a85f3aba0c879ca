<script lang="ts">
  import { m } from '../../ui/paraglide/messages.js'
</script>

<main><p role="status">{m.wallet_loading()}</p></main>

<style>
  main {
    display: grid;
    place-items: center;
    min-height: 100dvh;
    color: var(--ink-soft);
  }
</style>
