<script lang="ts">
  import ScanLine from '@lucide/svelte/icons/scan-line'
  import { MAX_SCAN_LENGTH } from '../../../shared/codes/wrapping.ts'
  import type { Layout } from '../../../shared/guest-lists/imports.ts'
  import type { Lesson, ScannedTicket } from '../../../shared/guest-lists/wrappings.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Field from '../../ui/Field.svelte'
  import { openSocket } from '../../ui/live-socket.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import Viewfinder from '../../ui/scanner/camera/Viewfinder.svelte'
  import { interceptScans } from '../../ui/scanner/reads.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { wrappingText } from '../../ui/wrappings.ts'
  import type { Draft } from './draft.svelte.ts'

  type Found = Extract<Lesson, { outcome: 'found' }>

  const TIMEOUT_MS = 300_000

  const { draft, layout }: { draft: Draft; layout: Layout } = $props()
  const action = new Action()
  let open = $state(false)
  let isFilming = $state(false)
  let pasted = $state('')
  let lesson = $state.raw<Lesson>()
  let taught = $state.raw<Found>()

  const titleOf = (column = 0): string => layout.columns[column]?.header || String(column + 1)

  // A ticket that is scanned over a preview is meant for it, and must not be checked in.
  $effect(() => interceptScans(({ code, keys }) => void find({ code, keys })))

  // Scanners that the server reads itself come by the live test, which holds up their door. So it runs only while
  // this dialog waits for a ticket.
  const isWaiting = $derived(open && lesson?.outcome !== 'found')
  $effect(() => {
    if (!isWaiting || !staff.can('events:manage')) return
    const socket = openSocket('GET /v1/scanners/live-test', {}, staff.current?.token ?? '', (message) => {
      if (message.type === 'read') void find({ code: message.text })
    })
    return () => socket.close()
  })

  function start(): void {
    lesson = action.error = undefined
    isFilming = false
    pasted = ''
    open = true
  }

  function find(ticket: ScannedTicket): Promise<void> {
    return action.run(async () => {
      start()
      const { encoding, separator, sheet, headerRow } = layout
      const query = { ...ticket, encoding, separator, sheet, headerRow }
      const input = { id: draft.eventId, query, body: draft.file, timeoutMs: TIMEOUT_MS }
      lesson = await staff.call('POST /v1/events/:id/lessons', input).catch(translated('imports'))
    })
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    void find({ code: pasted.trim() })
  }

  async function accept(found: Found): Promise<void> {
    const { columns, wrapping } = found
    if (wrapping) await staff.call('POST /v1/events/:id/wrappings', { id: draft.eventId, body: wrapping })
    await draft.preview({ barcode: barcodeOf(columns), joinBarcode: columns.length > 1 ? 'true' : undefined })
    if (draft.reading.error) throw new Error(draft.reading.error)
    taught = found
    open = false
  }

  const barcodeOf = (columns: number[]): string => columns.map((column) => column + 1).join()

  function explain({ row, name, columns: [first, second], wrapping }: Found): string {
    return [
      name ? m.teach_found({ name, row }) : m.teach_found_row({ row }),
      second === undefined
        ? m.teach_column({ column: titleOf(first) })
        : m.teach_columns({ first: titleOf(first), second: titleOf(second) }),
      wrapping ? wrappingText(wrapping) : second === undefined ? m.teach_as_it_is() : '',
    ].join(' ')
  }
</script>

{#if taught && barcodeOf(taught.columns) === barcodeOf(layout.mapping.barcode)}
  <Notice tone="success">{m.teach_learnt()}</Notice>
{:else}
  <div class="offer">
    <Button disabled={draft.saving.busy} onclick={start}>
      <ScanLine size={18} aria-hidden="true" />{m.teach_start()}
    </Button>
    <small>{m.teach_why()}</small>
  </div>
{/if}

<Dialog bind:open title={m.teach_start()}>
  {#if lesson?.outcome === 'found'}
    {@const found = lesson}
    <Notice tone="success">{explain(found)}</Notice>
    <p>{m.teach_no_entry()}</p>
    {#if found.guessable}<Notice tone="warning">{m.teach_easy()}</Notice>{/if}
    <ButtonRow>
      <Button variant="primary" disabled={draft.reading.busy} onclick={() => action.run(() => accept(found))}>
        {m.teach_confirm()}
      </Button>
      <Button onclick={() => (open = false)}>{m.common_cancel()}</Button>
    </ButtonRow>
  {:else}
    {#if lesson?.outcome === 'guessable'}
      <Notice tone="warning">
        {m.teach_guessable({
          column: lesson.columns.map(titleOf).join(', '),
          secret: titleOf(lesson.secret),
        })}
      </Notice>
    {:else if lesson}
      <Notice tone="warning">{m[`teach_${lesson.outcome}`]()}</Notice>
    {/if}
    <p>{m.teach_how()}</p>
    {#if isFilming}<div class="camera"><Viewfinder facing="environment" /></div>{/if}
    <form {onsubmit} aria-busy={action.busy}>
      <Field label={m.teach_text()} maxlength={MAX_SCAN_LENGTH} bind:value={pasted} />
      <ButtonRow>
        <Button type="submit" variant="primary" disabled={action.busy || !pasted.trim()}>
          {m.teach_find()}
        </Button>
        {#if !isFilming}<Button onclick={() => (isFilming = true)}>{m.scanning_with_camera()}</Button>{/if}
      </ButtonRow>
    </form>
  {/if}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</Dialog>

<style>
  .offer {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: center;
  }
  small {
    color: var(--ink-soft);
  }
  form {
    display: grid;
    gap: 1rem;
  }
  .camera {
    height: 15rem;
  }
</style>
