<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Meter from '../../ui/Meter.svelte'
  import { numberText } from '../../ui/numbers.ts'

  interface Props {
    label: string
    icon: LucideIcon
    value: number
    of: number | null
    note: string
    colour?: string
  }

  const { label, icon: Icon, value, of, note, colour = 'var(--brand)' }: Props = $props()
  const id = $props.id()
</script>

<section aria-labelledby={id}>
  <h2 {id}><Icon size={18} color={colour} aria-hidden="true" />{label}</h2>
  <p class="figure">
    <strong>{numberText(value)}</strong>
    {#if of !== null}<span>{m.reports_of({ total: numberText(of) })}</span>{/if}
  </p>
  {#if of !== null}<Meter {value} {of} {colour} />{/if}
  <p class="note">{note}</p>
</section>

<style>
  section {
    display: grid;
    gap: 0.6rem;
    align-content: start;
    padding: clamp(1rem, 3vw, 1.5rem);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  h2 {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    font-size: 0.95rem;
    font-weight: 600;
    letter-spacing: 0;
  }
  .figure {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.5rem;
    align-items: baseline;
    color: var(--ink-soft);
    font-variant-numeric: tabular-nums;
  }
  strong {
    color: var(--ink);
    font-size: clamp(2rem, 6vw, 3.25rem);
    line-height: 1.1;
    letter-spacing: -0.035em;
  }
  .note {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
