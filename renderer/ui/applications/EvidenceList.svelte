<script lang="ts">
  import BadgeCheck from '@lucide/svelte/icons/badge-check'
  import PenLine from '@lucide/svelte/icons/pen-line'
  import type { ApplicationView } from '../../../shared/issuer/applications.ts'
  import { m } from '../paraglide/messages.js'

  const { application }: { application: ApplicationView } = $props()

  const labels = $derived(new Map(Object.entries(application.labels)))

  function textOf(value: unknown): string {
    if (typeof value === 'boolean') return value ? m.applications_yes() : m.applications_no()
    return typeof value === 'string' ? value : JSON.stringify(value)
  }
</script>

{#each application.evidence as { claims, vouchedBy }, index (index)}
  <section class={{ vouched: vouchedBy }}>
    <h4>
      {#if vouchedBy}
        <BadgeCheck size={18} aria-hidden="true" />{m.applications_vouched({ issuer: vouchedBy.name })}
      {:else}
        <PenLine size={18} aria-hidden="true" />{m.applications_self_made()}
      {/if}
    </h4>
    <dl>
      {#each Object.entries(claims) as [name, value] (name)}
        <dt>{labels.get(name) ?? name}</dt>
        <dd><bdi>{textOf(value)}</bdi></dd>
      {/each}
    </dl>
  </section>
{/each}

<style>
  section {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  h4 {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.5rem;
    align-items: center;
    margin: 0;
    padding: 0.5rem 0.75rem;
    border-radius: var(--radius) var(--radius) 0 0;
    background: var(--warn-soft);
    font-size: 0.9rem;
  }
  .vouched h4 {
    background: var(--admit-soft);
  }
  dl {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 0.3rem 0.75rem;
    margin: 0;
    padding: 0.75rem;
    overflow-wrap: anywhere;
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
  }
</style>
