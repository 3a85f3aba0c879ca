<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import X from '@lucide/svelte/icons/x'
  import { SAME_DEVICE } from '../../../shared/verifier/purpose.ts'
  import { refusalText } from '../../login-button/wording.ts'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Outcome } from '../protocol/request.ts'
  import ActionLink from './ActionLink.svelte'
  import Screen from './Screen.svelte'

  const { outcome, site, another }: { outcome: Outcome; site: string; another?: () => void } = $props()

  const TIME_TO_READ_MS = 1500
  // Closing the tab that the site opened uncovers the site's own. Browsers close no tab that has a history.
  const canReturn = location.hash === SAME_DEVICE && history.length === 1

  $effect(() => {
    if (!outcome.admitted || !canReturn) return
    const timer = setTimeout(() => window.close(), TIME_TO_READ_MS)
    return () => clearTimeout(timer)
  })
</script>

<Screen
  title={outcome.admitted ? m.wallet_logged_in() : m.wallet_not_logged_in()}
  lead={outcome.admitted ? m.wallet_login_go_back({ site }) : refusalText(outcome.reason)}
  icon={outcome.admitted ? Check : X}
  tone={outcome.admitted ? 'admit' : 'deny'}
>
  {#snippet actions()}
    {#if another && !outcome.admitted}<Button large onclick={another}>{m.wallet_another_guest()}</Button>{/if}
    {#if canReturn}
      <Button large onclick={() => window.close()}>{m.wallet_login_return()}</Button>
    {:else}
      <ActionLink href="/wallet" label={m.wallet_my_passes()} />
    {/if}
  {/snippet}
</Screen>
