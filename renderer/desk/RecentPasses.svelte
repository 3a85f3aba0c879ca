<script lang="ts">
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { clockTime } from '../ui/time.ts'
  import type { Desk } from './desk.svelte.ts'
  import StatusBadge from './StatusBadge.svelte'

  const { desk, timeZone }: { desk: Desk; timeZone: string } = $props()
</script>

<Loaded resource={desk.recent}>
  {#snippet children({ items })}
    {#if desk.recent.error}<Notice tone="warning">{desk.recent.error}</Notice>{/if}
    <ul>
      {#each items as pass (pass.id)}
        <li>
          <button aria-current={pass.id === desk.openId} onclick={() => desk.show(pass.id)}>
            <span class="guest">
              <strong>{pass.name}</strong>
              <small>
                {[clockTime(pass.issuedAt, timeZone), pass.tier, pass.email].filter(Boolean).join(' · ')}
              </small>
            </span>
            <StatusBadge status={pass.status} />
          </button>
        </li>
      {:else}
        <li class="none">{m.desk_no_passes()}</li>
      {/each}
    </ul>
  {/snippet}
</Loaded>

<style>
  ul {
    margin: -0.25rem -0.75rem;
    padding: 0;
    list-style: none;
  }
  button {
    display: flex;
    gap: 1rem;
    align-items: center;
    width: 100%;
    padding: 0.5rem 0.75rem;
    border: 0;
    border-radius: var(--radius);
    color: inherit;
    background: none;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    background: var(--page);
  }
  button[aria-current='true'] {
    background: var(--brand-soft);
  }
  .guest {
    display: grid;
    flex: 1;
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
  small,
  .none {
    color: var(--ink-soft);
  }
  .none {
    padding: 0 0.75rem;
  }
</style>
