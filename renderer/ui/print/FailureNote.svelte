<script lang="ts">
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'

  const SHOWN_MS = 20_000

  let shown = $state(false)
  let timer: ReturnType<typeof setTimeout> | undefined

  export function show(): void {
    shown = true
    clearTimeout(timer)
    timer = setTimeout(() => (shown = false), SHOWN_MS)
  }
</script>

{#if shown}<div><Notice tone="warning">{m.print_failed_note()}</Notice></div>{/if}

<style>
  div {
    position: fixed;
    inset: 1rem 0 auto;
    z-index: 100;
    width: fit-content;
    max-width: 90vw;
    margin: auto;
    pointer-events: none;
  }
</style>
