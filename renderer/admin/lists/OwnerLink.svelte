<script lang="ts">
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import type { EventList } from '../../../shared/lists/lists.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Copyable from '../../ui/Copyable.svelte'
  import { dateAndTime } from '../../ui/dates.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import { staff } from '../../ui/session.svelte.ts'

  const { event, list, onended }: { event: VenueEvent; list: EventList; onended: () => Promise<void> } =
    $props()
  const action = new Action()
  let url = $state<string>()

  async function make(): Promise<void> {
    const link = await staff.call('POST /v1/events/:id/lists/:name/link', { id: event.id, name: list.name })
    url = link.url
  }

  async function end(): Promise<void> {
    await staff.call('DELETE /v1/events/:id/lists/:name/link', { id: event.id, name: list.name })
    await onended()
  }
</script>

{#if url}
  <Copyable label={m.lists_link()} hint={m.lists_link_once()} text={url} />
  <div class="code"><QrCode text={url} label={m.lists_link_code()} /></div>
  {#if url.startsWith('http:')}<Notice tone="warning">{m.lists_link_local()}</Notice>{/if}
{:else}
  <p>{m.lists_link_lead()}</p>
  {#if list.quota === undefined}<Notice tone="warning">{m.lists_link_no_quota()}</Notice>{/if}
  {#if list.linkMadeAt}<Notice>{m.lists_link_made({ time: dateAndTime(list.linkMadeAt) })}</Notice>{/if}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <ButtonRow>
    <Button variant="primary" onclick={() => action.run(make)}>
      {list.linkMadeAt ? m.lists_link_replace() : m.lists_link_make()}
    </Button>
    {#if list.linkMadeAt}<Button variant="danger" onclick={() => action.run(end)}>
        {m.lists_link_end()}
      </Button>{/if}
  </ButtonRow>
{/if}

<style>
  .code {
    width: min(100%, 12rem);
    margin-inline: auto;
  }
</style>
