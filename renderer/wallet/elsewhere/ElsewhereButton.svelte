<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { navigation } from '../navigation.svelte.ts'
  import { isOwn } from '../protocol/addresses.ts'
  import type { VerifierRequest } from '../protocol/request.ts'

  const { request }: { request: VerifierRequest } = $props()
</script>

<!-- Only the venue's own requests are handed on. -->
{#if isOwn(request.responseUri)}
  <Button onclick={() => navigation.open({ choosingVenue: true })}>{m.wallet_elsewhere()}</Button>
{/if}
