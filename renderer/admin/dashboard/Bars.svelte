<script lang="ts">
  import Meter from '../../ui/Meter.svelte'

  interface Bar {
    label: string
    text: string
    value: number
    of: number | null
    colour?: string
  }

  const { bars }: { bars: Bar[] } = $props()
</script>

<ul>
  {#each bars as { label, text, value, of, colour }, place (place)}
    <li>
      <p><span>{label}</span> <strong>{text}</strong></p>
      {#if of !== null}<Meter {value} {of} {colour} />{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: 0.85rem;
    align-content: start;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  p {
    display: flex;
    gap: 1rem;
    justify-content: space-between;
    margin-bottom: 0.3rem;
    overflow-wrap: anywhere;
  }
  strong {
    flex: none;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
</style>
