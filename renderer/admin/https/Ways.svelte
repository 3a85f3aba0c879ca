<script lang="ts" module>
  const WAYS = ['acme', 'upload', 'relay'] as const
  export type Way = (typeof WAYS)[number]
</script>

<script lang="ts">
  import { m } from '../../ui/paraglide/messages.js'

  const { way, onchoose }: { way: Way; onchoose: (way: Way) => void } = $props()
</script>

<div role="radiogroup" aria-label={m.https_ways()}>
  {#each WAYS as each (each)}
    <label>
      <input type="radio" name="way" checked={each === way} onchange={() => onchoose(each)} />
      <strong>{m[`https_way_${each}`]()}</strong>
      <span>{m[`https_way_${each}_when`]()}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr));
    gap: 0.75rem;
  }
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.4rem 0.5rem;
    align-content: start;
    align-items: baseline;
    padding: 1rem;
    border: 2px solid var(--line);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--brand);
    background: var(--brand-soft);
  }
  input {
    margin: 0;
    accent-color: var(--brand);
  }
  span {
    grid-column: 1 / -1;
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
