<script lang="ts">
  import Store from '@lucide/svelte/icons/store'
  import { onMount } from 'svelte'
  import { SvelteSet } from 'svelte/reactivity'
  import type { SourceView } from '../../../shared/sources/sources.ts'
  import { ApiError } from '../../ui/api.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Empty from '../../ui/Empty.svelte'
  import { errorText } from '../../ui/errors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { ageText, causeText } from '../parts/sources/wording.ts'
  import type { EventPartProps } from '../section.ts'
  import ChangeForm from './ChangeForm.svelte'
  import ConnectForm from './ConnectForm.svelte'
  import UnsentCheckIns from './UnsentCheckIns.svelte'

  const POLL_MS = 5000
  const MAX_SYNC_MS = 600_000

  const { event, onchanged }: EventPartProps = $props()
  const sources = new Resource(() => staff.call('GET /v1/events/:id/sources', { id: event.id }))
  const syncing = new SvelteSet<string>()
  let shown = $state.raw<{ source?: SourceView }>()
  let problem = $state<string>()

  onMount(() => sources.poll(POLL_MS))

  async function sync(id: string): Promise<void> {
    if (syncing.has(id)) return
    syncing.add(id)
    problem = undefined
    try {
      await staff.call('POST /v1/sources/:id/sync', { id, body: {}, timeoutMs: MAX_SYNC_MS })
      await onchanged()
    } catch (error) {
      // The source's own row names that cause.
      if (!(error instanceof ApiError && error.code === 'source_failed')) problem = errorText(error)
    }
    await sources.refresh()
    syncing.delete(id)
  }

  async function close(saved?: SourceView): Promise<void> {
    shown = undefined
    if (saved && !saved.paused) void sync(saved.id)
    await sources.refresh()
  }
</script>

<Card title={m.sources_title()}>
  {#snippet aside()}<Button onclick={() => (shown = {})}>{m.sources_connect_shop()}</Button>{/snippet}
  <Loaded resource={sources}>
    {#snippet children({ items })}
      {#each items as source (source.id)}
        <Row
          icon={Store}
          name={source.name}
          role={source.event ?? m.sources_kind_url()}
          details={[ageText(source)]}
        >
          {#if syncing.has(source.id)}
            <Badge tone="warning">{m.sources_syncing()}</Badge>
          {:else if source.paused}
            <Badge tone="warning">{m.sources_paused()}</Badge>
          {:else if source.failure}
            <Badge tone="error">{m.sources_failing()}</Badge>
          {:else if source.syncedAt}
            <Badge tone="success">{m.sources_connected()}</Badge>
          {/if}
          <Button onclick={() => sync(source.id)}>{m.sources_sync()}</Button>
          <Button onclick={() => (shown = { source })}>{m.sources_edit()}</Button>
        </Row>
        {#if source.failure && !syncing.has(source.id)}<Notice tone="error">{causeText(source)}</Notice>{/if}
        {#if source.checkIns}<UnsentCheckIns id={source.id} />{/if}
      {:else}
        <Empty icon={Store} text={m.sources_none()} />
      {/each}
    {/snippet}
  </Loaded>
  {#if problem}<Notice tone="error">{problem}</Notice>{/if}
</Card>

{#if shown}
  <Dialog bind:open={() => true, () => close()} title={shown.source?.name ?? m.sources_connect_shop()}>
    {#if shown?.source}
      <ChangeForm source={shown.source} ondone={close} />
    {:else}
      <ConnectForm eventId={event.id} ondone={close} />
    {/if}
  </Dialog>
{/if}
