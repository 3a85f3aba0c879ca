<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte'

  const { icon: Icon, text }: { icon: LucideIcon; text: string } = $props()
</script>

<p><Icon size={28} strokeWidth={1.5} aria-hidden="true" />{text}</p>

<style>
  p {
    display: grid;
    gap: 0.5rem;
    justify-items: center;
    padding: 1.75rem 1rem;
    border-radius: var(--radius);
    color: var(--ink-soft);
    background: var(--page);
    font-size: 0.925rem;
    text-align: center;
  }
</style>
