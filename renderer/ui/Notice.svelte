<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check'
  import Info from '@lucide/svelte/icons/info'
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert'
  import type { Snippet } from 'svelte'

  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: TriangleAlert }

  const { tone = 'info', children }: { tone?: keyof typeof ICONS; children: Snippet } = $props()
  const Icon = $derived(ICONS[tone])
</script>

<div class={tone} role={tone === 'error' ? 'alert' : 'status'}>
  <Icon size="1.4em" aria-hidden="true" />
  <p>{@render children()}</p>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.6em;
    padding: 0.7em 0.9em;
    border-radius: var(--radius);
    color: var(--ink);
    background: var(--brand-soft);
    font-size: 0.925rem;
    overflow-wrap: anywhere;
  }
  .success {
    color: var(--admit);
    background: var(--admit-soft);
  }
  .warning {
    color: var(--warn);
    background: var(--warn-soft);
  }
  .error {
    color: var(--deny);
    background: var(--deny-soft);
  }
</style>
