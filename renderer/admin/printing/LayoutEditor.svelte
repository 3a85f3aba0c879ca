<script lang="ts">
  import { untrack } from 'svelte'
  import { isSecretLabel } from '../../../shared/passes/fields.ts'
  import { Shows } from '../../../shared/tickets/layout/layout.ts'
  import { Label } from '../../../shared/tickets/print.ts'
  import { branding } from '../../ui/branding.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Chips from '../../ui/Chips.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { PrintAction } from '../../ui/print/print-action.svelte.ts'
  import PrintStatus from '../../ui/print/PrintStatus.svelte'
  import { type Printout, readPages } from '../../ui/print/staff-printing.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import Switch from '../../ui/Switch.svelte'
  import { itemName } from './item-name.ts'
  import ItemControls from './ItemControls.svelte'
  import type { LayoutDraft } from './layout-draft.svelte.ts'
  import LayoutCanvas from './LayoutCanvas.svelte'

  const { draft, labels }: { draft: LayoutDraft; labels: string[] } = $props()

  const sizes = Label.options.map((value) => ({ value, label: m[`print_label_${value}`]() }))
  const action = new PrintAction()
  let long = $state(false)

  const { kind, items, contents } = $derived(draft)
  const chosen = $derived(items[draft.selected ?? -1])
  const placed = $derived(items.map(({ shows }) => shows))
  const available: Partial<Record<Shows, boolean>> = $derived({
    field: false,
    note: false,
    date: contents.date,
    place: contents.place,
    logo: !!branding.current?.logoUrl,
    code: contents.code,
    title: kind === 'ticket',
    headline: kind === 'ticket',
    advice: kind === 'ticket',
  })
  const things = $derived(
    Shows.options
      .filter((shows) => (available[shows] ?? true) && (kind === 'badge' || shows !== 'code'))
      .map((value) => ({ value, label: itemName({ shows: value }) })),
  )
  const fields = $derived(
    [...new Set([...labels, ...contents.fields])]
      .filter((label) => !isSecretLabel(label))
      .map((label) => ({ value: label, label })),
  )

  const sample: Printout = $derived({
    route: 'GET /v1/events/:id/layouts/:kind/preview',
    id: draft.event.id,
    kind,
    query: { label: draft.label, long: `${long}` },
  })
  const preview = new Resource(() => readPages(sample))

  function choose(next: Shows[]): void {
    const added = next.find((shows) => !placed.includes(shows))
    if (added) draft.add(added)
    else draft.remove(({ shows }) => !next.includes(shows))
  }

  function chooseFields(next: string[]): void {
    for (const { label } of fields) {
      if (next.includes(label) !== contents.fields.includes(label))
        draft.showField(label, next.includes(label))
    }
  }

  $effect(() => {
    void [sample, draft.saves]
    untrack(() => void preview.refresh())
  })
</script>

<div class="columns">
  <div>
    <LayoutCanvas {draft} preview={preview.value} />
    {#if draft.error}
      <Notice tone="error">{draft.error}</Notice>
      <div><Button onclick={() => draft.save()}>{m.common_try_again()}</Button></div>
    {:else if preview.error}
      <Notice tone="error">{preview.error}</Notice>
    {/if}
    <ButtonRow>
      <Button disabled={!draft.canUndo} onclick={() => draft.undo()}>{m.layout_undo()}</Button>
      <Button disabled={draft.isStandard} onclick={() => draft.reset()}>{m.layout_reset()}</Button>
      <Button onclick={() => action.download(sample)}>{m.layout_sample()}</Button>
      <span role="status">{draft.saves && !draft.isSaving && !draft.error ? m.common_saved() : ''}</span>
    </ButtonRow>
    <PrintStatus {action} />
    <Switch label={m.layout_long()} bind:checked={long} />
    {#if kind === 'badge'}
      <Select
        label={m.layout_label()}
        hint={m.layout_label_hint()}
        options={sizes}
        bind:value={draft.label}
      />
    {/if}
  </div>
  <div>
    <!-- A tick that was refused goes back. -->
    {#key draft.error}
      <Chips
        label={m.layout_fields()}
        hint={fields.length ? undefined : m.layout_no_fields()}
        options={fields}
        bind:chosen={() => contents.fields, chooseFields}
      />
    {/key}
    <Chips
      label={m.layout_things()}
      hint={available.logo ? undefined : m.layout_no_logo()}
      options={things}
      bind:chosen={() => placed, choose}
    />
    {#if chosen && draft.selected !== undefined}<ItemControls
        {draft}
        index={draft.selected}
        one={chosen}
      />{/if}
  </div>
</div>

<style>
  .columns {
    display: flex;
    flex-wrap: wrap;
    gap: 1.5rem;
    align-items: start;
  }
  .columns > div {
    display: grid;
    flex: 1 1 17rem;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    min-width: 0;
  }
  .columns > div:first-child {
    flex: 2 1 24rem;
  }
  span {
    align-self: center;
    color: var(--admit);
  }
</style>
