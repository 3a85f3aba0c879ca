<script lang="ts">
  import Banknote from '@lucide/svelte/icons/banknote'
  import ListChecks from '@lucide/svelte/icons/list-checks'
  import Menu from '@lucide/svelte/icons/menu'
  import ScanLine from '@lucide/svelte/icons/scan-line'
  import Search from '@lucide/svelte/icons/search'
  import { onMount } from 'svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import RollCallDialog from '../ui/roll-call/RollCallDialog.svelte'
  import { phone } from './engine/phone.svelte.ts'
  import type { Post, View } from './post.svelte.ts'

  const POLL_MS = 5000
  const TABS = [
    ['scan', ScanLine],
    ['search', Search],
    ['sales', Banknote],
    ['roll', ListChecks],
    ['menu', Menu],
  ] as const

  const { post, takesMoney }: { post: Post; takesMoney: boolean } = $props()

  const running = new Resource(() =>
    phone.call('GET /v1/events/:id/running-roll-call', { id: post.door.event.id }),
  )
  const runningId = $derived(running.value?.rollCall?.id)
  let joinedId = $state<string>()

  /** A roll call that runs is joined at once. Starting one takes a second tap, since thumbs slip. */
  function choose(view: View): void {
    joinedId = view === 'roll' ? runningId : undefined
    post.go(joinedId ? 'scan' : view)
  }

  function leaveRollCall(): void {
    joinedId = undefined
    void running.refresh()
  }

  onMount(() => running.poll(POLL_MS))
</script>

<nav aria-label={m.common_pages()}>
  {#each TABS.filter(([view]) => view !== 'sales' || takesMoney) as [view, Icon] (view)}
    {@const isCalling = view === 'roll' && !!runningId}
    <button
      type="button"
      class={{ isCalling }}
      aria-current={post.view === view ? 'page' : undefined}
      aria-label={isCalling ? m.roll_join() : undefined}
      onclick={() => choose(view)}
    >
      <Icon size={26} aria-hidden="true" />{m[`door_tab_${view}`]()}
    </button>
  {/each}
</nav>
{#if joinedId}<RollCallDialog event={post.door.event} rollCallId={joinedId} onclose={leaveRollCall} />{/if}

<style>
  nav {
    display: grid;
    grid-area: tabs;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    padding: 0.25rem;
    background: var(--surface);
  }
  button {
    display: grid;
    gap: 0.1rem;
    place-content: center;
    justify-items: center;
    height: 3.75rem;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    color: var(--ink-soft);
    background: none;
    font-size: 0.8rem;
    font-weight: 600;
    white-space: nowrap;
    cursor: pointer;
  }
  [aria-current] {
    color: var(--ink);
    background: var(--line);
  }
  .isCalling {
    color: #14172b;
    background: #ffc857;
  }
  @media (orientation: landscape) and (width >= 32rem) {
    nav {
      grid-auto-flow: row;
      grid-auto-rows: minmax(0, 1fr);
      width: 5.25rem;
    }
    button {
      gap: 0;
      height: auto;
    }
  }
</style>
