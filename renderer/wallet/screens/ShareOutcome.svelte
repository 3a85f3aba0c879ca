<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import Lock from '@lucide/svelte/icons/lock'
  import X from '@lucide/svelte/icons/x'
  import { m } from '../../ui/paraglide/messages.js'
  import { siteOf } from '../protocol/addresses.ts'
  import type { Outcome, VerifierRequest } from '../protocol/request.ts'
  import ActionLink from './ActionLink.svelte'
  import Screen from './Screen.svelte'

  const { outcome, request }: { outcome: Outcome; request: VerifierRequest } = $props()

  const site = $derived(siteOf(request.responseUri))
</script>

{#snippet actions()}
  {#if outcome.admitted && outcome.redirectUri}
    <ActionLink
      href={outcome.redirectUri}
      label={m.wallet_shared_continue({ site: siteOf(outcome.redirectUri) })}
    />
  {/if}
  <ActionLink href="/wallet" label={m.wallet_my_passes()} />
{/snippet}

<!-- No green screen: that one means that a door has let its guest in. -->
{#if outcome.admitted}
  <Screen
    title={m.wallet_shared_done()}
    lead={(request.byRedirect ? m.wallet_shared_sent : m.wallet_shared_lead)({ site })}
    icon={Check}
    {actions}
  />
{:else if outcome.declined}
  <Screen title={m.wallet_declined_title()} icon={Lock} {actions} />
{:else}
  <Screen
    title={m.wallet_share_refused_title()}
    lead={m.wallet_share_refused_lead({ site })}
    icon={X}
    {actions}
  />
{/if}
