<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import DropZone from '../../ui/DropZone.svelte'
  import FileDrop from '../../ui/FileDrop.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { EventPartProps } from '../section.ts'
  import { Draft } from './draft.svelte.ts'
  import LastImport from './LastImport.svelte'
  import Preview from './Preview.svelte'

  const { event, onchanged }: EventPartProps = $props()
  let draft = $state.raw<Draft>()
  let pasted = $state('')

  function take(file: File): void {
    if (draft?.saving.busy) return
    draft = new Draft(event.id, file, onchanged)
    void draft.preview()
  }

  function closeUndone(): Promise<void> {
    draft = undefined
    return onchanged()
  }

  // The byte-order mark tells the server that this is UTF-8, so that it need not guess.
  const takePasted = (): void => take(new File(['\ufeff', pasted], m.imports_preview()))
</script>

{#if draft?.eventId === event.id}
  <FileDrop onfile={take} />
  {#key draft}<Preview {draft} eventName={event.name} onclose={() => (draft = undefined)}>
      <LastImport {event} onchanged={closeUndone} />
    </Preview>{/key}
{:else}
  <Card title={m.imports_title()}>
    <DropZone label={m.imports_file()} hint={m.imports_limits()} onfile={take} />
    <More label={m.imports_paste()}>
      <Labelled label={m.imports_pasted()}>
        {#snippet children(ties)}<textarea class="control" rows="5" bind:value={pasted} {...ties}
          ></textarea>{/snippet}
      </Labelled>
      <div><Button disabled={!pasted.trim()} onclick={takePasted}>{m.imports_preview()}</Button></div>
    </More>
    {#key event.id}<LastImport {event} {onchanged} />{/key}
  </Card>
{/if}

<style>
  textarea {
    padding-block: 0.5rem;
  }
</style>
