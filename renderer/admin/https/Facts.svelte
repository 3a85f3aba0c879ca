<script lang="ts">
  const { facts, toCopy = false }: { facts: [label: string, value: string][]; toCopy?: boolean } = $props()
</script>

<dl class={{ toCopy }}>
  {#each facts as [label, value] (label)}
    <dt>{label}</dt>
    <dd>
      {#if toCopy}<code>{value}</code>{:else}{value}{/if}
    </dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.4rem 2rem;
    align-items: baseline;
    margin: 0;
  }
  .toCopy {
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
  code {
    user-select: all;
  }
</style>
