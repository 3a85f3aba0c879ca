<script lang="ts">
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import type { PrintAction } from './print-action.svelte.ts'

  const { action }: { action: PrintAction } = $props()
</script>

{#if action.busy}
  <Notice>{m.print_working()}</Notice>
{:else if action.error}
  <Notice tone="error">{action.error}</Notice>
{:else if action.saved}
  <Notice tone="success">{m.print_saved()}</Notice>
{/if}
