<script lang="ts">
  import type { OwnGuest } from '../../shared/lists/lists.ts'
  import Badge from '../ui/Badge.svelte'
  import Button from '../ui/Button.svelte'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import Dialog from '../ui/Dialog.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import HandOver from './HandOver.svelte'
  import type { Owner } from './owner.svelte.ts'

  const { owner, items, eventName }: { owner: Owner; items: OwnGuest[]; eventName: string } = $props()
  let handed = $state.raw<OwnGuest>()
</script>

<ul aria-label={m.lists_own_title()}>
  {#each items as guest (guest.id)}
    <li>
      <span>
        {guest.name}
        {#if !guest.addedByOwner}<small>{m.lists_own_by_venue()}</small>{/if}
      </span>
      {#if guest.arrived}
        <Badge tone="success">{m.lists_own_arrived()}</Badge>
      {:else if guest.addedByOwner}
        {#if guest.canHandOver}<Button onclick={() => (handed = guest)}>{m.lists_own_pass()}</Button>{/if}
        <ConfirmButton
          variant="plain"
          label={m.lists_own_remove()}
          title={m.lists_own_remove_title({ name: guest.name })}
          text={m.lists_own_remove_text()}
          onconfirm={() => owner.remove(guest.id)}
        />
      {/if}
    </li>
  {/each}
</ul>

{#if handed}
  <Dialog bind:open={() => true, () => (handed = undefined)} title={handed.name}>
    {#if handed}<HandOver {owner} guest={handed} {eventName} />{/if}
  </Dialog>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    justify-content: end;
    min-height: 4rem;
    padding-block: 0.5rem;
    border-top: 1px solid var(--line);
  }
  span {
    flex: 1 1 5.5rem;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  small {
    display: block;
    color: var(--ink-soft);
    font-weight: 400;
  }
</style>
