<script lang="ts">
  import { m } from '../../ui/paraglide/messages.js'
  import type { HeldPass } from '../storage/passes.ts'

  let {
    question,
    passes,
    chosenId = $bindable(),
  }: {
    question: string
    passes: (Pick<HeldPass, 'id' | 'name' | 'tier' | 'admittedAt'> & { event?: string })[]
    chosenId?: string
  } = $props()

  const group = $props.id()
  // A season pass and tonight's ticket can bear the same name.
  const isMixed = $derived(new Set(passes.map(({ event }) => event)).size > 1)
</script>

<fieldset>
  <legend>{question}</legend>
  {#each passes as pass (pass.id)}
    <label>
      <input type="radio" name={group} checked={pass.id === chosenId} onchange={() => (chosenId = pass.id)} />
      <p>
        <strong><bdi>{pass.name}</bdi></strong>{#if isMixed}<br /><span>{pass.event}</span>{/if}
      </p>
      <span>{pass.admittedAt ? m.wallet_checked_in() : pass.tier}</span>
    </label>
  {/each}
</fieldset>

<style>
  fieldset {
    display: grid;
    gap: 0.5rem;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 0.5rem;
    padding: 0;
    font-weight: 650;
  }
  label {
    display: grid;
    grid-template-columns: auto 1fr fit-content(35%);
    align-items: center;
    gap: 0.75rem;
    padding: 0.875rem 1rem;
    border: 2px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--brand);
  }
  input {
    width: 1.25rem;
    height: 1.25rem;
    margin: 0;
    accent-color: var(--brand);
  }
  span {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
