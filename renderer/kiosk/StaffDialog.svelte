<script lang="ts">
  import { onMount } from 'svelte'
  import type { Login, Session } from '../../shared/access/access.ts'
  import Dialog from '../ui/Dialog.svelte'
  import LoginForm from '../ui/LoginForm.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { logIn, logOut, staff } from '../ui/session.svelte.ts'
  import { leave } from './leave.ts'
  import StaffChoices from './StaffChoices.svelte'

  /** Left open, the dialog would keep the door's code from the next guest, or give them staff rights. */
  const IDLE_MS = 30_000

  const { purpose, onclose }: { purpose: 'menu' | 'leave'; onclose: () => void } = $props()

  // Kept in memory only, unless staff go on to a page that needs it.
  let unlocked = $state.raw<{ login: Login; session: Session }>()
  let idleTimer: ReturnType<typeof setTimeout> | undefined

  async function unlock(login: Login): Promise<void> {
    unlocked = { login, session: await logIn(login) }
  }

  function stayOpen(): void {
    clearTimeout(idleTimer)
    idleTimer = setTimeout(onclose, IDLE_MS)
  }

  onMount(() => {
    stayOpen()
    return () => clearTimeout(idleTimer)
  })

  $effect(() => {
    const session = unlocked?.session
    return () => {
      if (session && session.token !== staff.current?.token) logOut(session)
    }
  })
</script>

<svelte:window onkeydown={stayOpen} onpointerdown={stayOpen} />

<Dialog bind:open={() => true, onclose} title={purpose === 'leave' ? m.kiosk_leave() : m.kiosk_menu()}>
  {#if unlocked}
    <StaffChoices {...unlocked} />
  {:else if purpose === 'leave'}
    <LoginForm submitLabel={m.kiosk_leave()} onlogin={leave} />
  {:else}
    <LoginForm onlogin={unlock} />
  {/if}
</Dialog>
