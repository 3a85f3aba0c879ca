<script lang="ts">
  import { LayoutItem } from '../../../shared/tickets/layout/layout.ts'
  import Button from '../../ui/Button.svelte'
  import Chips from '../../ui/Chips.svelte'
  import Field from '../../ui/Field.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { itemName } from './item-name.ts'
  import type { LayoutDraft } from './layout-draft.svelte.ts'

  type Style = 'bold' | 'inverted' | 'caption'

  const POINTS_PER_MM = 72 / 25.4
  const MEASURES = ['x', 'y', 'width', 'height'] as const

  const { draft, index, one }: { draft: LayoutDraft; index: number; one: LayoutItem } = $props()
  const id = $props.id()

  const aligns = LayoutItem.shape.align
    .unwrap()
    .options.map((value) => ({ value, label: m[`layout_align_${value}`]() }))
  const styles = (['bold', 'inverted', 'caption'] as const).map((value) => ({
    value,
    label: m[`layout_style_${value}`](),
  }))
  const isText = $derived(!['code', 'logo', 'line'].includes(one.shows))
  const has = (style: Style): boolean => (style === 'inverted' ? one.tone === style : one[style])
  const tenths = (value: number): number => Math.round(value * 10) / 10

  function setStyles(chosen: Style[]): void {
    const tone = chosen.includes('inverted') ? 'inverted' : one.tone === 'soft' ? 'soft' : 'plain'
    draft.change(index, { bold: chosen.includes('bold'), caption: chosen.includes('caption'), tone })
  }

  function measure(key: (typeof MEASURES)[number], input: HTMLInputElement): void {
    if (!input.reportValidity()) return
    const isSide = one.shows === 'code' && (key === 'width' || key === 'height')
    const value = input.valueAsNumber
    draft.change(index, isSide ? { width: value, height: value } : { [key]: value })
    input.value = `${tenths(one[key])}`
  }

  function remove(): void {
    if (one.label) draft.showField(one.label, false)
    else draft.remove((_one, at) => at === index)
  }
</script>

<div class="item" role="group" aria-labelledby={id}>
  <header>
    <h3 {id}><bdi>{itemName(one)}</bdi></h3>
    {#if one.shows !== 'code'}<Button variant="quiet" onclick={remove}>{m.layout_remove()}</Button>{/if}
  </header>
  <div class="fields">
    {#if isText}
      <Field
        type="number"
        label={m.layout_size()}
        min={4}
        max={200}
        required
        value={Math.round(one.size * POINTS_PER_MM)}
        onchange={({ currentTarget: input }) =>
          input.reportValidity() && draft.change(index, { size: input.valueAsNumber / POINTS_PER_MM })}
      />
    {/if}
    {#if isText || one.shows === 'logo'}
      <Select
        label={m.layout_align()}
        options={aligns}
        bind:value={() => one.align, (align) => draft.change(index, { align })}
      />
    {/if}
    {#each MEASURES as key (key)}
      <Field
        type="number"
        label={m[`layout_${key}`]()}
        min={key.length > 1 ? 0.1 : 0}
        step="any"
        required
        value={tenths(one[key])}
        onchange={({ currentTarget }) => measure(key, currentTarget)}
      />
    {/each}
  </div>
  {#if isText}
    <Chips
      label={m.layout_style()}
      options={styles}
      bind:chosen={() => styles.map(({ value }) => value).filter(has), setStyles}
    />
  {/if}
</div>

<style>
  .item {
    display: grid;
    gap: 0.75rem;
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    overflow-wrap: anywhere;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.75rem;
  }
</style>
