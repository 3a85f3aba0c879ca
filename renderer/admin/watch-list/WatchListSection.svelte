<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert'
  import { onMount } from 'svelte'
  import { folded } from '../../../shared/base/folded.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import WatchForm from '../../ui/watch/WatchForm.svelte'
  import EntryRow from './EntryRow.svelte'

  const REFRESH_EVERY_MS = 15_000
  const SEARCH_FROM = 8
  const MAX_SHOWN = 50

  const entries = new Resource(async () => (await staff.call('GET /v1/watchlist')).items)
  let adding = $state(false)
  let query = $state('')

  const found = $derived.by(() => {
    const words = folded(query).split(/[\s,]+/)
    return (entries.value ?? []).filter(({ name, email, note }) => {
      const text = folded([name, email, note].join(' '))
      return words.every((word) => text.includes(word))
    })
  })

  async function added(): Promise<void> {
    query = ''
    await entries.refresh()
    adding = false
  }

  onMount(() => entries.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={entries}>
  {#snippet children(all)}
    <Card title={m.watch_people()}>
      {#snippet aside()}
        <Button variant="primary" onclick={() => (adding = true)}>{m.watch_add_person()}</Button>
      {/snippet}
      <p>{m.watch_lead()}</p>
      {#if all.length >= SEARCH_FROM || query}
        <Field label={m.watch_search()} type="search" bind:value={query} />
      {/if}
      {#each found.slice(0, MAX_SHOWN) as entry (entry.id)}
        <EntryRow {entry} onchange={() => entries.refresh()} />
      {:else}
        <Empty icon={ShieldAlert} text={all.length > 0 ? m.watch_no_match() : m.watch_empty()} />
      {/each}
      {#if found.length > MAX_SHOWN}<p>{m.watch_more({ count: found.length - MAX_SHOWN })}</p>{/if}
    </Card>
    <Notice>{m.watch_erasing()}</Notice>
    <Dialog bind:open={adding} title={m.watch_add_person()}><WatchForm onsaved={added} /></Dialog>
  {/snippet}
</Loaded>

<style>
  p {
    color: var(--ink-soft);
  }
</style>
