<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import { FIELD_LIMITS } from '../../../shared/passes/fields.ts'
  import Button from '../Button.svelte'
  import Chips from '../Chips.svelte'
  import Field from '../Field.svelte'
  import FieldRow from '../FieldRow.svelte'
  import { m } from '../paraglide/messages.js'
  import { Resource } from '../resource.svelte.ts'
  import { staff } from '../session.svelte.ts'
  import type { GuestDraft } from './draft.ts'

  /** Of the event's lists and labels, this many are laid out. The rest are suggested while typing. */
  const LAID_OUT = 8

  let { eventId, draft = $bindable() }: { eventId: string; draft: GuestDraft } = $props()

  const id = $props.id()
  const lists = new Resource(() => staff.call('GET /v1/events/:id/lists', { id: eventId }))
  const fields = new Resource(() => staff.call('GET /v1/events/:id/fields', { id: eventId }))

  const eventLists = $derived(lists.value?.items.map(({ name }) => name) ?? [])
  const eventLabels = $derived(fields.value?.items.map(({ label }) => label) ?? [])
  const shownLists = $derived.by(() => {
    const spelt = (name: string): string =>
      draft.lists.find((own) => own.toLowerCase() === name.toLowerCase()) ?? name
    return [...new Set([...eventLists.slice(0, LAID_OUT).map(spelt), ...draft.lists])]
  })
  const shownLabels = $derived([
    ...new Set([...eventLabels.slice(0, LAID_OUT), ...draft.fields.map(({ label }) => label)]),
  ])

  const textOf = (label: string): string => draft.fields.find((row) => row.label === label)?.text ?? ''

  function setText(label: string, text: string): void {
    const row = draft.fields.find((one) => one.label === label)
    if (row) row.text = text
    else draft.fields.push({ label, text })
  }

  onMount(() => void Promise.all([lists.refresh(), fields.refresh()]))
</script>

<Field
  label={m.desk_order()}
  hint={m.desk_order_hint()}
  name="order"
  bind:value={draft.order}
  maxlength={100}
/>
{#if shownLists.length > 0}
  <Chips
    label={m.desk_lists()}
    options={shownLists.map((name) => ({ value: name, label: name }))}
    bind:chosen={draft.lists}
  />
{/if}
<Field label={m.desk_new_list()} name="lists" bind:value={draft.newList} list="{id}-lists" maxlength={100} />
{#if shownLabels.length > 0}
  <FieldRow>
    {#each shownLabels as label (label)}
      <Field
        {label}
        name="fields.{label}"
        bind:value={() => textOf(label), (text) => setText(label, text)}
        maxlength={FIELD_LIMITS.text}
      />
    {/each}
  </FieldRow>
{/if}
{#each draft.newFields as row (row)}
  <FieldRow>
    <Field
      label={m.desk_field_label()}
      bind:value={row.label}
      list="{id}-labels"
      required={!!row.text.trim()}
      pattern=".*\S.*"
      maxlength={FIELD_LIMITS.label}
      {@attach (input) => input.focus()}
    />
    <Field label={m.desk_field_text()} bind:value={row.text} maxlength={FIELD_LIMITS.text} />
  </FieldRow>
{/each}
<div>
  <Button onclick={() => draft.newFields.push({ label: '', text: '' })}>
    <Plus size={18} aria-hidden="true" />{m.desk_add_field()}
  </Button>
</div>
<datalist id="{id}-lists">
  {#each eventLists as name (name)}<option value={name}></option>{/each}
</datalist>
<datalist id="{id}-labels">
  {#each eventLabels as label (label)}<option value={label}></option>{/each}
</datalist>
