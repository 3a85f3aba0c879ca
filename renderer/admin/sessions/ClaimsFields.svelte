<script lang="ts">
  import { labelOf } from '../../../shared/issuer/claim-fields.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Field from '../../ui/Field.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Switch from '../../ui/Switch.svelte'
  import TextArea from '../../ui/TextArea.svelte'
  import type { ClaimsDraft } from './claims-draft.svelte.ts'

  const MODES = [
    ['form', m.sessions_mode_form],
    ['json', m.sessions_mode_json],
    ['configured', m.sessions_mode_configured],
  ] as const

  const { draft }: { draft: ClaimsDraft } = $props()
  const id = $props.id()
</script>

<div class="claims" role="group" aria-labelledby={id}>
  <header>
    <h3 {id}>{m.sessions_claims_of({ name: draft.name })}</h3>
    <ButtonRow>
      {#each MODES as [mode, label] (mode)}
        <Button
          variant={draft.mode === mode ? 'plain' : 'quiet'}
          aria-pressed={draft.mode === mode}
          onclick={() => (draft.mode = mode)}
        >
          {label()}
        </Button>
      {/each}
    </ButtonRow>
  </header>
  {#if draft.problem}<Notice tone="error">{draft.problem}</Notice>{/if}
  {#if draft.mode === 'json'}
    <TextArea label={m.sessions_json()} bind:value={draft.json} rows={8} />
  {:else if draft.mode === 'form'}
    <div class="fields">
      {#each draft.fields as field (field)}
        {#if field.kind === 'switch'}
          <Switch label={labelOf(field)} bind:checked={field.on} />
        {:else}
          <Field
            label={labelOf(field)}
            bind:value={field.text}
            inputmode={field.kind === 'number' ? 'decimal' : undefined}
          />
        {/if}
      {:else}
        <p>{m.sessions_no_fields()}</p>
      {/each}
    </div>
  {:else}
    <p>{m.sessions_configured_lead()}</p>
  {/if}
</div>

<style>
  .claims {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: center;
    justify-content: space-between;
  }
  h3 {
    font-size: 1rem;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(13rem, 100%), 1fr));
    gap: 1rem;
    align-items: end;
  }
  p {
    grid-column: 1 / -1;
    color: var(--ink-soft);
  }
</style>
