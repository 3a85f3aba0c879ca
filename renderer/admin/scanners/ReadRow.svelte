<script lang="ts">
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { reasonLabel } from '../../ui/reasons.ts'
  import type { TestRead } from './live-test.svelte.ts'
  import VisibleText from './VisibleText.svelte'

  const { read }: { read: TestRead } = $props()
  const { code, repairs, layout = '', fault, pass } = $derived(read.reading)
  const repairNames = $derived(repairs.map((repair) => m[`devices_repair_${repair}`]({ layout })))
</script>

<article>
  <header>
    <h3>{read.scanner}</h3>
    {#if pass}
      <Badge tone="success">
        {[pass.name || m.devices_unnamed_pass(), pass.tier].filter(Boolean).join(' · ')}
      </Badge>
    {/if}
    {#if fault || !pass}<Badge tone="error">{reasonLabel(fault ?? 'unknown_code')}</Badge>{/if}
  </header>
  <dl>
    <dt>{m.devices_read()}</dt>
    <dd><VisibleText text={read.text} /></dd>
    {#if repairs.length > 0}
      <dt>{m.devices_repaired()}</dt>
      <dd><VisibleText text={code} /></dd>
    {/if}
    {#if pass || repairs.length > 0}
      <dt>{m.devices_repairs()}</dt>
      <dd>{repairNames.join(' · ') || m.devices_no_repair()}</dd>
    {/if}
  </dl>
</article>

<style>
  article {
    padding: 0.9rem 0;
    border-top: 1px solid var(--line);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
  }
  h3 {
    font-size: 1rem;
    overflow-wrap: anywhere;
  }
  dl {
    display: grid;
    grid-template-columns: 5rem minmax(0, 1fr);
    gap: 0.35rem 0.75rem;
    margin: 0.6rem 0 0;
    font-size: 0.9rem;
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
  }
</style>
