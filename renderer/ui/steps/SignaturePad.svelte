<script lang="ts">
  import type { Signature } from '../../../shared/door/steps.ts'
  import { m } from '../paraglide/messages.js'
  import { penDown, penTo, type Spot } from './pen.ts'
  import SignatureImage from './SignatureImage.svelte'

  type PenEvent = PointerEvent & { currentTarget: HTMLElement }

  let { signature = $bindable() }: { signature: Signature } = $props()
  /** The finger that writes. A palm beside it draws nothing. */
  let pen: number | undefined

  function spotOf({ clientX, clientY, currentTarget }: PenEvent): Spot {
    const { left, top, width, height } = currentTarget.getBoundingClientRect()
    return [(clientX - left) / width, (clientY - top) / height]
  }

  function onpointerdown(event: PenEvent): void {
    const begun = pen === undefined && event.button === 0 && penDown(signature, spotOf(event))
    if (!begun) return
    signature = begun
    pen = event.pointerId
    event.currentTarget.setPointerCapture(pen)
  }

  function onpointermove(event: PenEvent): void {
    if (event.pointerId === pen) signature = penTo(signature, spotOf(event))
  }

  function onlostpointercapture({ pointerId }: PointerEvent): void {
    if (pointerId === pen) pen = undefined
  }
</script>

<div role="presentation" {onpointerdown} {onpointermove} {onlostpointercapture}>
  <SignatureImage {signature} />
  {#if signature.length === 0}<span>{m.asking_sign_here()}</span>{/if}
</div>

<style>
  div {
    position: relative;
    width: min(100%, max(20rem, 66dvh));
    margin-inline: auto;
    border: 2px dashed var(--line-strong);
    border-radius: var(--radius);
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  span {
    position: absolute;
    inset: auto 8% 12%;
    border-block-start: 1px solid var(--line-strong);
    color: var(--ink-soft);
    font-size: 0.85em;
    pointer-events: none;
  }
</style>
