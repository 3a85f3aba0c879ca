<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Problem } from '../errors.ts'
  import AppActions from '../picker/AppActions.svelte'
  import ActionLink from './ActionLink.svelte'
  import Screen from './Screen.svelte'
  import { problemWording } from './wording.ts'

  interface Props {
    problem: Problem
    retry?: () => void
    busy?: boolean
    appLink?: string
  }

  const { problem, retry, busy = false, appLink }: Props = $props()

  const MAY_PASS: Problem[] = [
    'unreachable',
    'host_unreachable',
    'kiosk_unreachable',
    'no_verdict',
    'no_login_result',
    'no_reply',
    'not_authorized',
    'unexpected',
  ]
  const APP_MAY_HELP: Problem[] = ['no_storage', 'foreign_link', 'unsupported_offer', 'unsupported_request']

  const { title, advice } = $derived(problemWording(problem))
</script>

<Screen {title} lead={advice} icon={CircleAlert}>
  {#snippet actions()}
    {#if retry && MAY_PASS.includes(problem)}
      <Button variant="primary" large disabled={busy} onclick={retry}>{m.wallet_try_again()}</Button>
      {#if problem.endsWith('unreachable')}<ActionLink href="/wallet" label={m.wallet_my_passes()} />{/if}
    {:else if appLink && APP_MAY_HELP.includes(problem)}
      <AppActions href={appLink} primary />
    {:else if problem !== 'no_storage'}
      <ActionLink href="/wallet" label={m.wallet_my_passes()} />
    {/if}
  {/snippet}
</Screen>
