<script lang="ts">
  import { areaOf } from '../../../shared/tickets/layout/boxes.ts'
  import { type LayoutItem, TICKET_TOP } from '../../../shared/tickets/layout/layout.ts'
  import type { PrintPages } from '../../../shared/tickets/print.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { itemName } from './item-name.ts'
  import type { LayoutDraft } from './layout-draft.svelte.ts'

  const ARROWS: Record<string, [number, number] | undefined> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  }
  /** In millimetres. */
  const SMALLEST = 3
  /** In pixels, so that a click does not move anything. */
  const SLACK = 3

  const { draft, preview }: { draft: LayoutDraft; preview?: PrintPages } = $props()
  const id = $props.id()

  const { face, items } = $derived(draft)
  let pixels = $state(1)
  let drag: { from: LayoutItem; x: number; y: number; resizes: boolean; hasBegun: boolean } | undefined

  const across = (mm: number): string => `${(mm / face.width) * 100}%`
  const down = (mm: number): string => `${(mm / face.height) * 100}%`

  function shift(index: number, from: LayoutItem, [right, lower]: [number, number], resizes: boolean): void {
    if (!resizes) return draft.change(index, { x: from.x + right, y: from.y + lower })
    const [wider, taller] = from.shows === 'code' ? [right + lower, right + lower] : [right, lower]
    const grown = (size: number, by: number, most: number): number =>
      Math.min(most, Math.max(Math.min(size, SMALLEST), size + by))
    draft.change(index, {
      x: from.x,
      y: from.y,
      width: grown(from.width, wider, face.width - from.x),
      height: grown(from.height, taller, face.height - from.y),
    })
  }

  function press(event: KeyboardEvent, index: number, one: LayoutItem): void {
    const step = ARROWS[event.key]
    if (!step) return
    event.preventDefault()
    shift(index, one, step, event.shiftKey)
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }, index: number, from: LayoutItem): void {
    if (event.button !== 0) return
    event.currentTarget.setPointerCapture(event.pointerId)
    draft.selected = index
    const resizes = event.target !== event.currentTarget
    drag = { from, x: event.clientX, y: event.clientY, resizes, hasBegun: false }
  }

  function move({ clientX, clientY }: PointerEvent, index: number): void {
    if (!drag) return
    const [right, lower] = [clientX - drag.x, clientY - drag.y]
    drag.hasBegun ||= Math.hypot(right, lower) > SLACK
    const halves = (distance: number): number => Math.round((distance / pixels) * face.width * 2) / 2
    if (drag.hasBegun) shift(index, drag.from, [halves(right), halves(lower)], drag.resizes)
  }
</script>

<div class="table">
  <div
    class="face"
    bind:clientWidth={pixels}
    style:aspect-ratio="{face.width} / {face.height}"
    style:max-width="{(26 * face.width) / face.height}rem"
  >
    {#if preview}
      <div class="print">
        <img
          src="data:image/svg+xml,{encodeURIComponent(preview.pages.join(''))}"
          alt={m.layout_preview()}
          style:width={across(preview.size.width)}
          style:left={across((face.width - preview.size.width) / 2)}
          style:top={down(draft.kind === 'ticket' ? -TICKET_TOP : 0)}
        />
      </div>
    {/if}
    {#each items as one, index (index)}
      <button
        type="button"
        aria-label={itemName(one)}
        aria-describedby={id}
        aria-pressed={draft.selected === index}
        title={itemName(one)}
        style:left={across(one.x)}
        style:top={down(one.y)}
        style:width={across(one.width)}
        style:height={down(one.height)}
        style:z-index={items.filter((other) => areaOf(other) > areaOf(one)).length}
        onfocus={() => (draft.selected = index)}
        onkeydown={(event) => press(event, index, one)}
        onpointerdown={(event) => grab(event, index, one)}
        onpointermove={(event) => move(event, index)}
        onlostpointercapture={() => (drag = undefined)}
      >
        {#if draft.selected === index}<span></span>{/if}
      </button>
    {/each}
  </div>
  <p {id}>{m.layout_how()}</p>
</div>

<style>
  .table {
    display: grid;
    gap: 1rem;
    justify-items: center;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  .face {
    position: relative;
    isolation: isolate;
    width: 100%;
    background: #fff;
    box-shadow: var(--shadow);
  }
  .print {
    position: absolute;
    inset: 0;
    overflow: hidden;
  }
  img {
    position: absolute;
    max-width: none;
  }
  button {
    position: absolute;
    padding: 0;
    border: 0;
    outline: 1px dashed transparent;
    outline-offset: 0;
    background: none;
    cursor: move;
    touch-action: none;
  }
  /* A thin line needs more to take hold of. */
  button::before {
    content: '';
    position: absolute;
    inset: -0.2rem;
  }
  .face:is(:hover, :focus-within) button {
    outline-color: var(--line-strong);
  }
  .table .face button[aria-pressed='true'] {
    outline: 2px solid var(--brand);
  }
  span {
    position: absolute;
    right: -0.5rem;
    bottom: -0.5rem;
    width: 1rem;
    height: 1rem;
    border: 2px solid #fff;
    border-radius: 50%;
    background: var(--brand);
    cursor: nwse-resize;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
