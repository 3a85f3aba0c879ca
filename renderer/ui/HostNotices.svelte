<script lang="ts">
  import BellRing from '@lucide/svelte/icons/bell-ring'
  import { onMount } from 'svelte'
  import { Action } from './action.svelte.ts'
  import Button from './Button.svelte'
  import Notice from './Notice.svelte'
  import { m } from './paraglide/messages.js'
  import { Resource } from './resource.svelte.ts'
  import { staff } from './session.svelte.ts'
  import { clockTime } from './time.ts'
  import { sounds } from './verdicts/sounds.svelte.ts'

  const POLL_MS = 3000

  const action = new Action()
  const notices = new Resource(async () => (await staff.call('GET /v1/host-notices')).items)
  let announced: string[] = []

  async function markSeen(id: string): Promise<void> {
    await staff.call('POST /v1/host-notices/:id/seen', { id })
    await notices.refresh()
  }

  $effect(() => {
    const ids = notices.value?.map(({ id }) => id) ?? []
    if (ids.some((id) => !announced.includes(id))) sounds.play('note')
    announced = ids
  })
  onMount(() => notices.poll(POLL_MS))
</script>

{#if notices.value?.length}
  <div class="notices">
    {#each notices.value as { id, guest, at, timeZone, event, door } (id)}
      <div class="notice" role="alert">
        <BellRing aria-hidden="true" />
        <p>
          <strong>{m.hosts_yours({ guest })}</strong><br />
          {[clockTime(at, timeZone), event, door].filter(Boolean).join(' · ')}
        </p>
        <Button onclick={() => action.run(() => markSeen(id))}>{m.hosts_got_it()}</Button>
      </div>
    {/each}
    {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  </div>
{/if}

<style>
  /* At the foot, so that the search and the verdict stay where they are. */
  .notices {
    position: fixed;
    z-index: 6;
    inset: auto 0.5rem 0.5rem auto;
    display: grid;
    gap: 0.5rem;
    width: min(28rem, 100vw - 1rem);
    max-height: 35dvh;
    overflow: auto;
  }
  .notice {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: center;
    padding: 0.6rem 1rem;
    border-radius: var(--radius);
    color: #14172b;
    background: #ffc857;
    overflow-wrap: anywhere;
  }
</style>
