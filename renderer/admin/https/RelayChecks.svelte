<script lang="ts">
  import type { RelayCheck } from '../../../shared/fleet/relay.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const { check }: { check: RelayCheck } = $props()

  const lines = $derived([
    { passed: check.linked, yes: m.relay_linked, no: m.relay_not_linked },
    { passed: check.comesBack, yes: m.relay_comes_back, no: m.relay_not_back },
    { passed: check.https, yes: m.relay_https, no: m.relay_not_https },
    // A relay that does not answer says nothing about its sign-in.
    ...(check.comesBack ? [{ passed: check.staffClosed, yes: m.relay_closed, no: m.relay_not_closed }] : []),
  ])
</script>

<div>
  {#each lines as { passed, yes, no } (yes)}
    <Notice tone={passed ? 'success' : 'warning'}>{passed ? yes() : no()}</Notice>
  {/each}
</div>

<style>
  div {
    display: grid;
    gap: 0.5rem;
  }
</style>
