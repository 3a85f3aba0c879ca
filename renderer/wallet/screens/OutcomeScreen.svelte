<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import Hand from '@lucide/svelte/icons/hand'
  import X from '@lucide/svelte/icons/x'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { asksToWait, reasonLabel } from '../../ui/reasons.ts'
  import type { Outcome } from '../protocol/request.ts'
  import type { HeldPass } from '../storage/passes.ts'
  import ActionLink from './ActionLink.svelte'
  import Screen from './Screen.svelte'
  import { denialWording } from './wording.ts'

  interface Props {
    outcome: Outcome
    pass?: HeldPass
    door: string
    leaving: boolean
    another?: () => void
  }

  const { outcome, pass, door, leaving, another }: Props = $props()

  const denial = $derived(outcome.admitted ? undefined : denialWording(outcome.reason, leaving))
  const waits = $derived(!outcome.admitted && asksToWait(outcome.reason))
</script>

<Screen
  title={denial?.title ?? (leaving ? m.wallet_checked_out() : reasonLabel('ok'))}
  lead={denial?.advice}
  icon={waits ? Hand : denial ? X : Check}
  tone={waits ? 'wait' : denial ? 'deny' : 'admit'}
>
  <div>
    {#if pass}<p class="name"><bdi>{pass.name}</bdi></p>{/if}
    {#if pass?.tier}<p class="tier"><bdi>{pass.tier}</bdi></p>{/if}
    <p>{door}</p>
  </div>
  {#snippet actions()}
    {#if another}<Button large onclick={another}>{m.wallet_another_guest()}</Button>{/if}
    <ActionLink href="/wallet" label={m.wallet_my_passes()} />
  {/snippet}
</Screen>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: 0.625rem;
    padding-top: 1.5rem;
    border-top: 1px solid rgb(255 255 255 / 30%);
  }
  .name {
    font-size: 1.625rem;
    font-weight: 650;
    line-height: 1.2;
  }
  .tier {
    padding: 0.125rem 0.875rem;
    border: 2px solid;
    border-radius: 1rem;
    font-weight: 650;
  }
</style>
