<script lang="ts">
  import type { Rules } from '../../../../shared/door/rules.ts'
  import { summarise } from './rules-summary.ts'

  const { rules }: { rules: Rules } = $props()
</script>

<p role="status">{summarise(rules)}</p>

<style>
  p {
    position: sticky;
    z-index: 1;
    top: 0.5rem;
    padding: 0.8rem 1rem;
    border-radius: var(--radius);
    background: var(--brand-soft);
    box-shadow: var(--shadow);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
