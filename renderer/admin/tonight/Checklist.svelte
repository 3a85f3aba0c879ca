<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check'
  import CircleDashed from '@lucide/svelte/icons/circle-dashed'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { route } from '../route.svelte.ts'
  import { readChecklist } from './checklist.ts'

  const { event }: { event: VenueEvent } = $props()
  const checks = new Resource(() => readChecklist(event))
  const count = $derived(checks.value?.filter(({ fix }) => fix).length)

  // It runs again whenever the page has read the event anew.
  $effect(() => void checks.refresh())
</script>

<Card title={m.tonight_checklist()}>
  {#snippet aside()}
    {#if count !== undefined}
      <Badge tone={count ? 'warning' : 'success'}>
        {count ? m.tonight_left({ count }) : m.tonight_ready()}
      </Badge>
    {/if}
  {/snippet}
  <Loaded resource={checks}>
    {#snippet children(items)}
      <ul>
        {#each items as { text, fix } (text)}
          {@const Icon = fix ? CircleDashed : CircleCheck}
          <li>
            <span class={{ fix }} role="img" aria-label={fix ? m.tonight_is_open() : m.tonight_is_done()}>
              <Icon size={22} aria-hidden="true" />
            </span>
            <p>{text}</p>
            {#if fix}<Button onclick={() => route.go(fix.path)}>{fix.label}</Button>{/if}
          </li>
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Card>

<style>
  ul {
    margin: 0 0 -0.5rem;
    padding: 0;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem 0.75rem;
    align-items: center;
    min-height: 3.25rem;
    padding: 0.4rem 0;
    border-top: 1px solid var(--line);
  }
  li :global(button) {
    margin-left: calc(22px + 0.75rem);
  }
  span {
    display: flex;
    color: var(--admit);
  }
  .fix {
    color: var(--warn);
  }
  p {
    flex: 1 1 14rem;
  }
</style>
