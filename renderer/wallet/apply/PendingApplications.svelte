<script lang="ts">
  import { m } from '../../ui/paraglide/messages.js'
  import ActionLink from '../screens/ActionLink.svelte'
  import { pendingAttempts } from './attempts.ts'

  const pending = pendingAttempts().catch(() => [])
</script>

{#await pending then attempts}
  {#each attempts as { id, manifest } (id)}
    <nav aria-label={manifest.name}>
      <ActionLink
        href="/wallet/apply?manifest={encodeURIComponent(manifest.url)}"
        label={m.applications_see_pending(manifest)}
      />
    </nav>
  {/each}
{/await}

<style>
  nav {
    background: var(--brand-soft);
  }
</style>
