<script lang="ts">
  import ClipboardList from '@lucide/svelte/icons/clipboard-list'
  import type { EventList } from '../../../shared/lists/lists.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime } from '../../ui/time.ts'
  import type { EventPartProps } from '../section.ts'
  import ListForm from './ListForm.svelte'
  import OwnerLink from './OwnerLink.svelte'

  const POLL_MS = 10_000

  const { event, onchanged }: EventPartProps = $props()
  const lists = new Resource(() => staff.call('GET /v1/events/:id/lists', { id: event.id }))
  let shown = $state.raw<{ dialog: 'form'; list?: EventList } | { dialog: 'link'; list: EventList }>()

  $effect(() => lists.poll(POLL_MS))

  async function close(): Promise<void> {
    shown = undefined
    await onchanged()
  }

  function titleOf({ dialog, list }: NonNullable<typeof shown>): string {
    if (!list) return m.lists_new()
    return dialog === 'link' ? m.lists_link_for({ name: list.name }) : list.name
  }
</script>

<Card title={m.lists_title()}>
  {#snippet aside()}<Button onclick={() => (shown = { dialog: 'form' })}>{m.lists_new()}</Button>{/snippet}
  <Loaded resource={lists}>
    {#snippet children({ items })}
      {#each items as list (list.name)}
        {@const { name, quota, until, closed, guests, arrived } = list}
        {@const time = until && clockTime(until, event.timeZone)}
        <Row
          icon={ClipboardList}
          {name}
          role={quota === undefined ? m.lists_guests({ guests }) : m.lists_guests_of({ guests, quota })}
          details={[
            m.lists_arrived_count({ arrived }),
            time && (closed ? m.lists_closed_at({ time }) : m.lists_until({ time })),
            list.linkMadeAt && m.lists_has_link(),
          ]}
        >
          {#if quota !== undefined && guests > quota}
            <Badge tone="error">{m.lists_over({ count: guests - quota })}</Badge>
          {:else if guests === quota}
            <Badge tone="warning">{m.lists_full()}</Badge>
          {/if}
          <Button onclick={() => (shown = { dialog: 'link', list })}>{m.lists_link()}</Button>
          <Button onclick={() => (shown = { dialog: 'form', list })}>{m.lists_edit()}</Button>
        </Row>
      {:else}
        <Empty icon={ClipboardList} text={m.lists_none()} />
      {/each}
    {/snippet}
  </Loaded>
</Card>

{#if shown}
  <Dialog bind:open={() => true, close} title={titleOf(shown)} stays={shown.dialog === 'link'}>
    {#if shown?.dialog === 'link'}
      <OwnerLink {event} list={shown.list} onended={close} />
    {:else if shown}
      <ListForm {event} list={shown.list} others={lists.value?.items ?? []} ondone={close} />
    {/if}
  </Dialog>
{/if}
