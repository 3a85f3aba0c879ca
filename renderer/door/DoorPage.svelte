<script lang="ts">
  import { onMount } from 'svelte'
  import CentredPage from '../ui/CentredPage.svelte'
  import LoginForm from '../ui/LoginForm.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { listenForScans } from '../ui/scanner/listen.ts'
  import { deliver } from '../ui/scanner/reads.ts'
  import { logIn, staff } from '../ui/session.svelte.ts'
  import { sounds } from '../ui/verdicts/sounds.svelte.ts'
  import DoorScreen from './DoorScreen.svelte'
  import { phone } from './engine/phone.svelte.ts'
  import NoDoor from './NoDoor.svelte'
  import StatusBar from './StatusBar.svelte'
  import { wakeLock } from './wake-lock.svelte.ts'

  const { event, problem } = $derived(phone)
  const door = $derived(
    phone.door && event && problem !== 'other_tab' && staff.can('door:scan')
      ? { ...phone.door, event }
      : undefined,
  )
  const isReady = $derived(!!door && phone.listAt !== undefined && phone.progress === undefined)
  const isSignedIn = $derived(!!staff.current)

  $effect(() => (isSignedIn ? wakeLock.start() : undefined))
  onMount(() => listenForScans(deliver))
  onMount(() => sounds.start())
</script>

<svelte:head><title>{door?.name ?? m.scanning_door()} · {m.product_name()}</title></svelte:head>

{#if isSignedIn}
  <div
    class="page"
    data-ready={isReady ? '' : undefined}
    data-alone={phone.isAlone}
    data-unsent={phone.unsent}
  >
    <StatusBar />
    {#each door ? [door] : [] as served (served.id)}
      <DoorScreen door={served} />
    {:else}
      <NoDoor />
    {/each}
  </div>
{:else}
  <CentredPage title={m.scanning_door()} lead={m.door_login_lead()}>
    {#if phone.unsent > 0}<Notice tone="warning">{m.door_left_unsent({ count: phone.unsent })}</Notice>{/if}
    <LoginForm onlogin={async (login) => staff.keep(await logIn(login))} />
  </CentredPage>
{/if}

<style>
  /* Fixed, it would be one layer, and a verdict could not rise above a dialog. */
  .page {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom)
      env(safe-area-inset-left);
  }
</style>
