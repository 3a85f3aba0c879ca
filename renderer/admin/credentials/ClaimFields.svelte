<script lang="ts">
  import CornerDownRight from '@lucide/svelte/icons/corner-down-right'
  import Plus from '@lucide/svelte/icons/plus'
  import X from '@lucide/svelte/icons/x'
  import { untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { type ClaimRow, claimsOf, frameOf, rowsOf } from './claim-rows.ts'
  import type { Draft } from './draft.svelte.ts'

  const { draft }: { draft: Draft } = $props()

  const rows = $state(untrack(() => rowsOf(draft.get('claims'), draft.get('disclosureFrame'))))
  const problem = $derived(draft.problemAt('claims') ?? draft.problemAt('disclosureFrame'))

  function write(): void {
    const plain = $state.snapshot(rows) as ClaimRow[]
    draft.set('claims', claimsOf(plain))
    draft.set('disclosureFrame', frameOf(plain, draft.get('disclosureFrame')))
  }

  function add(to: ClaimRow[]): void {
    to.push({ name: '', value: '', withheld: true, parts: [] })
  }

  function remove(from: ClaimRow[], row: ClaimRow): void {
    from.splice(from.indexOf(row), 1)
    write()
  }

  function checkName(input: HTMLInputElement, row: ClaimRow, siblings: ClaimRow[]): void {
    const taken = siblings.some((other) => other !== row && other.name && other.name === row.name)
    input.setCustomValidity(taken ? m.configurations_claim_twice() : '')
  }
</script>

{#snippet list(siblings: ClaimRow[], path: string)}
  {#each siblings as row (row)}
    <div
      class="row"
      role="group"
      aria-label={row.name || m.configurations_claim()}
      oninput={write}
      onchange={write}
    >
      <input
        class="control"
        aria-label={m.configurations_claim()}
        placeholder={m.configurations_claim()}
        aria-invalid={Boolean(row.name && draft.problemAt(`${path}.${row.name}`))}
        required={row.value !== ''}
        bind:value={row.name}
        {@attach (input) => checkName(input, row, siblings)}
      />
      {#if row.parts.length === 0}
        <input
          class="control"
          aria-label={m.configurations_value()}
          placeholder={m.configurations_value()}
          bind:value={row.value}
        />
      {:else}
        <span></span>
      {/if}
      <div class="more">
        <label><input type="checkbox" bind:checked={row.withheld} />{m.configurations_withheld()}</label>
        <button type="button" title={m.configurations_add_part()} onclick={() => add(row.parts)}>
          <CornerDownRight size={16} aria-hidden="true" />
        </button>
        <button type="button" title={m.configurations_remove()} onclick={() => remove(siblings, row)}>
          <X size={16} aria-hidden="true" />
        </button>
      </div>
    </div>
    {#if row.parts.length > 0}<div class="parts">{@render list(row.parts, `${path}.${row.name}`)}</div>{/if}
  {/each}
{/snippet}

<p>{m.configurations_claims_hint()}</p>
{#if rows.length > 0}<div class="rows">{@render list(rows, 'claims')}</div>{/if}
{#if problem}<Notice tone="error">{problem}</Notice>{/if}
<div>
  <Button onclick={() => add(rows)}>
    <Plus size={18} aria-hidden="true" />{m.configurations_add_claim()}
  </Button>
</div>

<style>
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  .rows,
  .parts {
    display: grid;
    gap: 0.5rem;
    container-type: inline-size;
  }
  .parts {
    margin-inline-start: 0.5rem;
    padding-inline-start: 0.75rem;
    border-inline-start: 2px solid var(--line);
  }
  .row {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0 0.5rem;
  }
  .more {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
  }
  label {
    display: flex;
    flex: 1;
    gap: 0.4rem;
    align-items: center;
    margin-inline-end: 0.4rem;
    font-size: 0.85rem;
    accent-color: var(--brand);
  }
  button {
    display: grid;
    place-items: center;
    width: 2rem;
    height: 2.25rem;
    border: 0;
    border-radius: var(--radius);
    color: var(--ink-soft);
    background: none;
    cursor: pointer;
  }
  button:hover {
    background: var(--page);
  }
  [aria-invalid='true'] {
    border-color: var(--deny);
  }
  @container (width >= 36rem) {
    .row {
      grid-template-columns: 1fr 1fr auto;
    }
    .more {
      grid-column: auto;
    }
  }
</style>
