<script lang="ts">
  import { create } from 'qrcode'

  const { text, label }: { text: string; label: string } = $props()

  // Scanners need black on white with a four-module margin, whatever the page's colours.
  const MARGIN = 4

  const modules = $derived(create(text, { errorCorrectionLevel: 'M' }).modules)
  const side = $derived(modules.size + 2 * MARGIN)
  const path = $derived(
    Array.from(modules.data, (dark, index) =>
      dark ? `M${(index % modules.size) + MARGIN} ${Math.floor(index / modules.size) + MARGIN}h1v1h-1z` : '',
    ).join(''),
  )
</script>

<svg viewBox="0 0 {side} {side}" role="img" aria-label={label} shape-rendering="crispEdges">
  <rect width={side} height={side} fill="#fff" />
  <path d={path} fill="#000" />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    aspect-ratio: 1;
  }
</style>
