<script lang="ts" generics="Value">
  interface Props {
    label: string
    hint?: string
    options: { value: Value; label: string }[]
    chosen: Value[]
  }

  let { label, hint, options, chosen = $bindable() }: Props = $props()

  function toggle(value: Value): void {
    chosen = chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value]
  }
</script>

<fieldset>
  <legend>{label}</legend>
  <div>
    {#each options as { value, label } (value)}
      <label>
        <input type="checkbox" checked={chosen.includes(value)} onchange={() => toggle(value)} />{label}
      </label>
    {/each}
  </div>
  {#if hint}<p>{hint}</p>{/if}
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 0.3rem;
    padding: 0;
    font-size: 0.9rem;
    font-weight: 600;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
  }
  label {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    min-height: 2.75rem;
    padding: 0 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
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
  p {
    margin-top: 0.3rem;
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
</style>
