<script lang="ts">
  import { onMount } from 'svelte'
  import { readEvents } from '../../ui/doors.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import DropZone from '../../ui/DropZone.svelte'
  import FileDrop from '../../ui/FileDrop.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { Draft } from './draft.svelte.ts'
  import Preview from './Preview.svelte'

  const events = new Resource(() => readEvents(staff))
  let eventId = $derived(events.value?.items[0]?.id ?? '')
  let draft = $state.raw<Draft>()
  let pasted = $state('')

  function take(file: File): void {
    if (!eventId || draft?.saving.busy) return
    draft = new Draft(eventId, file)
    void draft.preview()
  }

  // The byte-order mark tells the server that this is UTF-8, so that it need not guess.
  const takePasted = (): void => take(new File(['\ufeff', pasted], m.imports_preview()))

  onMount(() => void events.refresh())
</script>

{#if draft}
  <FileDrop onfile={take} />
  <Preview
    {draft}
    eventName={events.value?.items.find(({ id }) => id === eventId)?.name}
    onclose={() => (draft = undefined)}
  />
{:else}
  <Card title={m.imports_title()}>
    <Loaded resource={events}>
      {#snippet children({ items })}
        <Select
          label={m.imports_event()}
          bind:value={eventId}
          options={items.map(({ id, name }) => ({ value: id, label: name }))}
        />
        <DropZone label={m.imports_file()} hint={m.imports_limits()} disabled={!eventId} onfile={take} />
        <Labelled label={m.imports_paste()}>
          {#snippet children(ties)}<textarea class="control" rows="5" bind:value={pasted} {...ties}
            ></textarea>{/snippet}
        </Labelled>
        <div>
          <Button disabled={!pasted.trim() || !eventId} onclick={takePasted}>
            {m.imports_preview()}
          </Button>
        </div>
      {/snippet}
    </Loaded>
  </Card>
{/if}

<style>
  textarea {
    padding-block: 0.5rem;
  }
</style>
