<script lang="ts">
  import type { Signature } from '../../../shared/door/steps.ts'
  import { m } from '../paraglide/messages.js'
  import { SIGNATURE_LIMITS } from './limits.ts'
  import { pathOf } from './pen.ts'

  const { signature }: { signature: Signature } = $props()
</script>

<svg
  viewBox="0 0 {SIGNATURE_LIMITS.width} {SIGNATURE_LIMITS.height}"
  role="img"
  aria-label={m.asking_signature()}
>
  <path d={pathOf(signature)} />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    fill: none;
    stroke: currentColor;
    stroke-width: 4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
