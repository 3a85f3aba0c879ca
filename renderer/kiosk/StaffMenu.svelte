<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock'
  import { onMount } from 'svelte'
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { shell } from '../ui/shell.ts'
  import { guest } from './guest.svelte.ts'
  import { menu } from './menu.svelte.ts'

  // The dialog is its own chunk, so that the door does not wait for it. It loads at once, so that it opens offline.
  const dialog = import('./StaffDialog.svelte')

  onMount(() => {
    if (shell && location.hash === '#leave') {
      menu.purpose = 'leave'
      history.replaceState(null, '', location.pathname + location.search)
    }
    return shell?.onLeaveRequested(() => (menu.purpose = 'leave'))
  })
</script>

<nav aria-label={m.kiosk_staff()}>
  <Button
    variant="quiet"
    aria-label={m.kiosk_menu()}
    onclick={() => (guest.leave(), (menu.purpose = 'menu'))}
  >
    <Lock size={20} aria-hidden="true" />
  </Button>
</nav>

{#await dialog then { default: StaffDialog }}
  {#if menu.purpose}<StaffDialog purpose={menu.purpose} onclose={() => (menu.purpose = undefined)} />{/if}
{/await}

<style>
  nav {
    position: fixed;
    top: 3vmin;
    right: 2vmin;
    color: var(--on-night-soft);
  }
  nav :global(:focus-visible) {
    outline-color: #fff;
  }
</style>
